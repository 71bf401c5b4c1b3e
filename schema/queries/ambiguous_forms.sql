-- Forms in the corpus that could belong to more than one lemma
SELECT token_key AS form, count(DISTINCT lemma_key) AS lemmas, count(DISTINCT text || ' ' || position) AS times
FROM corpus_token_readings
GROUP BY token_key
HAVING count(DISTINCT lemma_key) > 1
ORDER BY 3 DESC, 1;
