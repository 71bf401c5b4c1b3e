-- The case of the word that follows each preposition
SELECT p.lemma_key AS preposition, n.grammatical_case, count(*) AS times
FROM corpus_tokens p
JOIN corpus_tokens n ON n.text_id = p.text_id AND n.position = p.position + 1 AND n.part = 0
WHERE p.upos = 'ADP' AND p.part = 0 AND n.grammatical_case IS NOT NULL
GROUP BY 1, 2
ORDER BY 3 DESC, 1, 2;
