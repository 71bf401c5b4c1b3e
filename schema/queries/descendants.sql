-- All that comes from amo, at any remove, by links that are not doubtful
WITH RECURSIVE family (n_id, lemma, base, steps) AS (
    SELECT n_id, lemma, base, 1 FROM derivations WHERE base = 'amo' AND NOT doubtful
    UNION
    SELECT d.n_id, d.lemma, d.base, f.steps + 1
    FROM family f JOIN derivations d ON d.base_n_id = f.n_id AND d.base = f.lemma
    WHERE f.steps < 10 AND NOT d.doubtful
)
SELECT steps, base, lemma FROM family ORDER BY 1, 2, 3;
