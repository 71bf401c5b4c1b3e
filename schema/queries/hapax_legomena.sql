-- Lemmas that occur once in the corpus
SELECT min(lemma) AS lemma, min(work) AS work, min(reference) AS reference
FROM corpus_tokens
WHERE kind = 'word' AND lemma IS NOT NULL
GROUP BY lemma_key
HAVING count(*) = 1
ORDER BY lemma_key;
