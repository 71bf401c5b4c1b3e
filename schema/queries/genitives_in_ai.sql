-- Every first-declension genitive in -ai in the corpus
-- An adjective's tag names no declension, and a feminine one in -ai is of the first.
SELECT author, work, reference, form, lemma
FROM corpus_tokens
WHERE form_key LIKE '%ai' AND grammatical_case = 'genitive' AND number = 'singular'
    AND (inflection = '1st declension' OR lemma_key LIKE '%a' OR gender = 'feminine')
ORDER BY text_id, position;
