-- Perfect stems that double the first consonant of their verb, as cecid- of cado
SELECT DISTINCT lemma, stem
FROM stems
WHERE class = 'v7s' AND substr(stem, 1, 1) = substr(stem, 3, 1) AND substr(stem, 1, 1) = substr(lemma, 1, 1)
    AND substr(stem, 1, 1) NOT IN ('a', 'e', 'i', 'o', 'u') AND substr(stem, 2, 1) IN ('e', 'i', 'o', 'u')
    AND substr(lemma, 1, 1) <> substr(lemma, 3, 1)
ORDER BY 1, 2;
