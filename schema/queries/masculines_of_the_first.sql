-- Masculine nouns of the first declension, names apart
SELECT lemma, gloss, frequency
FROM lemmas
WHERE inflection = '1st declension' AND gender = 'masculine' AND source <> 'name'
ORDER BY frequency DESC, lemma;
