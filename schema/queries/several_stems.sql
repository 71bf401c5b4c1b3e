-- Entries with several stems, most first
SELECT n_id, min(lemma) AS lemma, count(DISTINCT stem) AS stems
FROM stems
GROUP BY n_id
HAVING count(DISTINCT stem) > 1
ORDER BY 3 DESC, 2, 1;
