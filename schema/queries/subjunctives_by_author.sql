-- The share of finite verbs that each author puts in the subjunctive
SELECT author, count(*) AS finite_verbs,
    round(100.0 * sum(CASE mood WHEN 'subjunctive' THEN 1 ELSE 0 END) / count(*), 1) AS percent_subjunctive
FROM corpus_tokens
WHERE mood IN ('indicative', 'subjunctive', 'imperative')
GROUP BY author
ORDER BY 3 DESC, 1;
