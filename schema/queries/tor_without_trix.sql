-- Nouns in -tor with no feminine in -trix
SELECT lemma, gloss, frequency
FROM lemmas
WHERE part_of_speech = 'noun' AND source <> 'name' AND lemma LIKE '%tor'
    AND substr(lemma, 1, length(lemma) - 3) || 'trix' NOT IN (SELECT lemma FROM lemmas WHERE lemma LIKE '%trix')
ORDER BY frequency DESC, lemma;
