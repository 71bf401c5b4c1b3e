-- Affixes by the number of lemmas that they form
SELECT kind, affix, category, count(*) AS lemmas
FROM derivations
WHERE affix IS NOT NULL
GROUP BY kind, affix, category
ORDER BY 4 DESC, 1, 2, 3;
