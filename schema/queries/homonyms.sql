-- Lemmas that head more than one entry
SELECT lemma, count(DISTINCT n_id) AS entries, count(DISTINCT part_of_speech) AS parts_of_speech
FROM lemmas
GROUP BY lemma
HAVING count(DISTINCT n_id) > 1
ORDER BY 2 DESC, 1;
