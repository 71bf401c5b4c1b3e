-- Endings by the number of cases that they can mark
SELECT ending, count(DISTINCT grammatical_case) AS cases, count(DISTINCT class) AS classes
FROM endings
WHERE grammatical_case IS NOT NULL AND ending <> ''
GROUP BY ending
ORDER BY 2 DESC, 3 DESC, 1;
