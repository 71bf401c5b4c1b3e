-- The views that have changed since v3.sql. A migration runs this file, so it must not change either.
-- With NOT EXISTS in place of LIMIT 1, PostgreSQL may read all of lemmario for each stem.

CREATE VIEW lemmas AS
SELECT
    m.n_id,
    coalesce(m.headword, m.lemma) AS lemma,
    p.label AS part_of_speech, i.label AS inflection, g.label AS gender,
    m.upostag AS upos, m.marked, m.citation, m.gloss, m.frequency,
    CASE m.src WHEN 'B' THEN 'common' WHEN 'O' THEN 'name' WHEN 'D' THEN 'later'
        WHEN 'F' THEN 'fictional' ELSE m.src END AS source,
    m.module
FROM lemmario m
LEFT JOIN tag_labels p ON p.place = 1 AND p.code = substr(m.codmorf, 1, 1)
LEFT JOIN tag_labels i ON i.place = 3 AND i.code = substr(m.codmorf, 3, 1)
LEFT JOIN tag_labels g ON g.place = 7 AND g.code = m.gen
WHERE m.module IN (SELECT name FROM modules WHERE enabled)
UNION ALL
SELECT DISTINCT
    s.n_id,
    replace(replace(s.cited, '''', ''), '"', ''),
    (SELECT label FROM tag_labels WHERE place = 1 AND code = substr(s.codmorf, 1, 1)),
    (SELECT label FROM tag_labels WHERE place = 3 AND code = substr(s.codmorf, 3, 1)),
    (SELECT label FROM tag_labels WHERE place = 7 AND code = s.gen),
    CAST(NULL AS text), CAST(NULL AS text), CAST(NULL AS text), CAST(NULL AS text), 0,
    CASE s.src WHEN 'B' THEN 'common' WHEN 'O' THEN 'name' WHEN 'D' THEN 'later'
        WHEN 'F' THEN 'fictional' ELSE s.src END,
    s.module
FROM cited_stems s
WHERE (SELECT 1 FROM lemmario m WHERE m.n_id = s.n_id LIMIT 1) IS NULL
    AND (s.clem IN ('v', 'k') OR NOT EXISTS (SELECT 1 FROM lessario h WHERE h.n_id = s.n_id AND h.clem = 'v'))
    AND s.cited IS NOT NULL;
