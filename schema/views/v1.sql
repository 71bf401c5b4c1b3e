-- Views in plain English over the coded tables, for SQLite and PostgreSQL alike. docs/sql.md describes them.
-- A migration runs this file, so it must not change. Put changes in a new file, with a new migration.

CREATE VIEW tag_labels (place, code, label) AS VALUES
    (1, 'N', 'noun'), (1, 'V', 'verb'), (1, 'A', 'adjective'), (1, 'P', 'pronoun'), (1, 'R', 'adverb'),
    (1, 'S', 'preposition'), (1, 'C', 'conjunction'), (1, 'I', 'interjection'), (1, 'Y', 'abbreviation'),
    (1, 'X', 'invariable'), (1, 'B', 'other'), (1, 'L', 'locution'),
    (3, 'A', '1st declension'), (3, 'B', '2nd declension'), (3, 'C', '3rd declension'),
    (3, 'D', '4th declension'), (3, 'E', '5th declension'), (3, 'F', '1st conjugation'),
    (3, 'G', '2nd conjugation'), (3, 'H', '3rd conjugation'), (3, 'L', '4th conjugation'),
    (3, 'M', 'mixed conjugation'), (3, 'N', 'irregular conjugation'), (3, 'P', 'uninflected'),
    (4, 'a', 'active indicative'), (4, 'b', 'passive indicative'), (4, 'c', 'active subjunctive'),
    (4, 'd', 'passive subjunctive'), (4, 'e', 'active imperative'), (4, 'f', 'passive imperative'),
    (4, 'g', 'active infinitive'), (4, 'h', 'passive infinitive'), (4, 'j', 'active participle'),
    (4, 'k', 'passive participle'), (4, 'm', 'gerund'), (4, 'p', 'active supine'),
    (4, 'q', 'passive supine'), (4, 'r', 'gerundive'),
    (5, '1', 'present'), (5, '2', 'imperfect'), (5, '3', 'future'), (5, '4', 'perfect'),
    (5, '5', 'pluperfect'), (5, '6', 'future perfect'),
    (6, 'n', 'nominative'), (6, 'v', 'vocative'), (6, 'a', 'accusative'), (6, 'g', 'genitive'),
    (6, 'd', 'dative'), (6, 'b', 'ablative'), (6, 'l', 'locative'), (6, 'r', 'adverbial'),
    (7, 'm', 'masculine'), (7, 'f', 'feminine'), (7, 'n', 'neuter'), (7, '1', 'masculine or neuter'),
    (7, '2', 'masculine or feminine'), (7, '3', 'feminine or neuter'),
    (8, 's', 'singular'), (8, 'p', 'plural'),
    (9, '1', '1st person'), (9, '2', '2nd person'), (9, '3', '3rd person'),
    (10, '1', 'positive'), (10, '2', 'comparative'), (10, '3', 'superlative');

CREATE VIEW cited_stems AS
SELECT
    l.pr_key, l.n_id, l.clem, l.codles, l.gen, l.src, l.module,
    CASE
        WHEN substr(l.lem, 1, 1) IN ('-', '=') THEN l.les || substr(l.lem, 2)
        WHEN l.lem <> '' THEN l.lem
        WHEN l.codles <> 'fe' THEN coalesce((
            SELECT substr(l.les, 1, length(l.les) - length(e.in_ending)) || e.out_ending
            FROM lemma_ending e
            WHERE e.codles = l.codles
                AND substr(l.les, length(l.les) - length(e.in_ending) + 1) = e.in_ending
            ORDER BY length(e.in_ending) DESC LIMIT 1
        ), l.les)
    END AS cited,
    coalesce(
        (SELECT f.c01 || f.c02 || f.c03 FROM forme_ecc f WHERE f.les_id = l.pr_key ORDER BY f.pr_key LIMIT 1),
        CASE WHEN l.codlem <> '' THEN (
            SELECT e.c01 || e.c02 || e.c03 FROM eagles e WHERE lower(e.codlem) = lower(l.codlem)
            ORDER BY e.rank LIMIT 1
        ) END,
        (SELECT e.c01 || e.c02 || e.c03 FROM eagles e WHERE e.codles = l.codles)
    ) AS codmorf
FROM lessario l
WHERE l.module IN (SELECT name FROM modules WHERE enabled);

CREATE VIEW lemmas AS
SELECT
    m.n_id,
    coalesce(m.headword, m.lemma) AS lemma,
    (SELECT label FROM tag_labels WHERE place = 1 AND code = substr(m.codmorf, 1, 1)) AS part_of_speech,
    (SELECT label FROM tag_labels WHERE place = 3 AND code = substr(m.codmorf, 3, 1)) AS inflection,
    (SELECT label FROM tag_labels WHERE place = 7 AND code = m.gen) AS gender,
    m.upostag AS upos, m.marked, m.citation, m.gloss, m.frequency,
    CASE m.src WHEN 'B' THEN 'common' WHEN 'O' THEN 'name' WHEN 'D' THEN 'later'
        WHEN 'F' THEN 'fictional' ELSE m.src END AS source,
    m.module
FROM lemmario m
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
WHERE NOT EXISTS (SELECT 1 FROM lemmario m WHERE m.n_id = s.n_id)
    AND (s.clem IN ('v', 'k') OR NOT EXISTS (SELECT 1 FROM lessario h WHERE h.n_id = s.n_id AND h.clem = 'v'))
    AND s.cited IS NOT NULL;

CREATE VIEW stems AS
SELECT
    l.n_id,
    coalesce(
        (SELECT min(coalesce(m.headword, m.lemma)) FROM lemmario m WHERE m.n_id = l.n_id),
        (SELECT min(h.cited) FROM cited_stems h WHERE h.n_id = l.n_id AND h.clem = 'v'),
        (SELECT s.cited FROM cited_stems s WHERE s.pr_key = l.pr_key)
    ) AS lemma,
    l.les AS stem, l.marked, l.codles AS class, nullif(e.description, '') AS description,
    (SELECT label FROM tag_labels WHERE place = 1 AND code = e.c01) AS part_of_speech,
    (SELECT label FROM tag_labels WHERE place = 7 AND code = l.gen) AS gender,
    l.usage <> '' AS rare,
    CASE l.src WHEN 'B' THEN 'common' WHEN 'O' THEN 'name' WHEN 'D' THEN 'later'
        WHEN 'F' THEN 'fictional' ELSE l.src END AS source,
    l.module, l.pr_key
FROM lessario l JOIN eagles e ON e.codles = l.codles
WHERE l.codles <> 'fe' AND l.module IN (SELECT name FROM modules WHERE enabled);

CREATE VIEW endings AS
SELECT
    t.segment AS ending, t.marked, t.comp_cod AS class, nullif(e.description, '') AS description,
    (SELECT label FROM tag_labels WHERE place = 4 AND code = t.c04) AS mood,
    (SELECT label FROM tag_labels WHERE place = 5 AND code = t.c05) AS tense,
    (SELECT label FROM tag_labels WHERE place = 6 AND code = t.c06) AS grammatical_case,
    (SELECT label FROM tag_labels WHERE place = 7 AND code = t.c07) AS gender,
    (SELECT label FROM tag_labels WHERE place = 8 AND code = t.c08) AS number,
    (SELECT label FROM tag_labels WHERE place = 9 AND code = t.c09) AS person,
    (SELECT label FROM tag_labels WHERE place = 10 AND code = t.c10) AS degree,
    t.usage <> '' AS rare, t.module
FROM tabsf t LEFT JOIN eagles e ON e.codles = t.comp_cod
WHERE t.module IN (SELECT name FROM modules WHERE enabled);

CREATE VIEW irregular_forms AS
SELECT
    l.n_id,
    coalesce(
        (SELECT min(coalesce(m.headword, m.lemma)) FROM lemmario m WHERE m.n_id = l.n_id),
        (SELECT min(h.cited) FROM cited_stems h WHERE h.n_id = l.n_id AND h.clem = 'v'),
        (SELECT s.cited FROM cited_stems s WHERE s.pr_key = l.pr_key)
    ) AS lemma,
    l.les AS form, l.marked,
    (SELECT label FROM tag_labels WHERE place = 4 AND code = f.c04) AS mood,
    (SELECT label FROM tag_labels WHERE place = 5 AND code = f.c05) AS tense,
    (SELECT label FROM tag_labels WHERE place = 6 AND code = f.c06) AS grammatical_case,
    (SELECT label FROM tag_labels WHERE place = 7 AND code = f.c07) AS gender,
    (SELECT label FROM tag_labels WHERE place = 8 AND code = f.c08) AS number,
    (SELECT label FROM tag_labels WHERE place = 9 AND code = f.c09) AS person,
    (SELECT label FROM tag_labels WHERE place = 10 AND code = f.c10) AS degree,
    l.usage <> '' AS rare, f.module
FROM forme_ecc f JOIN lessario l ON l.pr_key = f.les_id
WHERE f.module IN (SELECT name FROM modules WHERE enabled)
    AND l.module IN (SELECT name FROM modules WHERE enabled);

CREATE VIEW derivations AS
SELECT
    coalesce(o.headword, o.lemma) AS lemma,
    coalesce(i.headword, i.lemma) AS base,
    CASE w.type
        WHEN 'Derivation_Prefix' THEN 'prefix'
        WHEN 'Derivation_Suffix' THEN 'suffix'
        WHEN 'Derivation_Conversion' THEN 'conversion'
        ELSE lower(w.type)
    END AS kind,
    nullif(w.affix, '') AS affix,
    w.wfr_key AS rule, w.category, w.i_ord AS place,
    (SELECT label FROM tag_labels WHERE place = 1 AND code = substr(o.codmorf, 1, 1)) AS part_of_speech,
    (SELECT label FROM tag_labels WHERE place = 1 AND code = substr(i.codmorf, 1, 1)) AS base_part_of_speech,
    o.n_id, i.n_id AS base_n_id, w.inferred, w.module
FROM lemmas_wfr w
JOIN lemmario o ON o.id_lemma = w.o_id_lemma
JOIN lemmario i ON i.id_lemma = w.i_id_lemma
WHERE w.module IN (SELECT name FROM modules WHERE enabled)
    AND o.module IN (SELECT name FROM modules WHERE enabled)
    AND i.module IN (SELECT name FROM modules WHERE enabled);

CREATE VIEW corpus_tokens AS
SELECT
    t.name AS text, t.author, t.work, w.reference, w.sentence, w.position, w.part, w.kind,
    w.form, nullif(w.lemma, '') AS lemma, nullif(w.upos, '') AS upos,
    (SELECT label FROM tag_labels WHERE place = 3 AND code = substr(w.eagles, 3, 1)) AS inflection,
    CASE
        WHEN w.feats LIKE '%Case=Nom%' THEN 'nominative'
        WHEN w.feats LIKE '%Case=Gen%' THEN 'genitive'
        WHEN w.feats LIKE '%Case=Dat%' THEN 'dative'
        WHEN w.feats LIKE '%Case=Acc%' THEN 'accusative'
        WHEN w.feats LIKE '%Case=Abl%' THEN 'ablative'
        WHEN w.feats LIKE '%Case=Voc%' THEN 'vocative'
        WHEN w.feats LIKE '%Case=Loc%' THEN 'locative'
    END AS grammatical_case,
    CASE
        WHEN w.feats LIKE '%Number=Sing%' THEN 'singular'
        WHEN w.feats LIKE '%Number=Plur%' THEN 'plural'
    END AS number,
    CASE
        WHEN w.feats LIKE '%Gender=Fem,Masc,Neut%' THEN 'any'
        WHEN w.feats LIKE '%Gender=Fem,Masc%' THEN 'masculine or feminine'
        WHEN w.feats LIKE '%Gender=Fem,Neut%' THEN 'feminine or neuter'
        WHEN w.feats LIKE '%Gender=Masc,Neut%' THEN 'masculine or neuter'
        WHEN w.feats LIKE '%Gender=Masc%' THEN 'masculine'
        WHEN w.feats LIKE '%Gender=Fem%' THEN 'feminine'
        WHEN w.feats LIKE '%Gender=Neut%' THEN 'neuter'
    END AS gender,
    CASE
        WHEN w.feats LIKE '%Person=1%' THEN '1st person'
        WHEN w.feats LIKE '%Person=2%' THEN '2nd person'
        WHEN w.feats LIKE '%Person=3%' THEN '3rd person'
    END AS person,
    CASE
        WHEN w.feats LIKE '%Mood=Ind%' THEN 'indicative'
        WHEN w.feats LIKE '%Mood=Sub%' THEN 'subjunctive'
        WHEN w.feats LIKE '%Mood=Imp%' THEN 'imperative'
        WHEN w.feats LIKE '%VerbForm=Inf%' THEN 'infinitive'
        WHEN w.feats LIKE '%VerbForm=Part%' THEN 'participle'
        WHEN w.feats LIKE '%VerbForm=G%' THEN 'gerund or gerundive'
        WHEN w.feats LIKE '%VerbForm=Sup%' THEN 'supine'
    END AS mood,
    CASE
        WHEN w.feats LIKE '%VerbForm=G%' OR w.feats LIKE '%VerbForm=Sup%' THEN NULL
        WHEN w.feats LIKE '%Tense=Pqp%' THEN 'pluperfect'
        WHEN w.feats LIKE '%Aspect=Perf%Tense=Fut%' THEN 'future perfect'
        WHEN w.feats LIKE '%Aspect=Perf%' THEN 'perfect'
        WHEN w.feats LIKE '%Tense=Past%' THEN 'imperfect'
        WHEN w.feats LIKE '%Tense=Fut%' OR w.feats LIKE '%Aspect=Prosp%' THEN 'future'
        WHEN w.feats LIKE '%Tense=Pres%' OR w.feats LIKE '%Aspect=Imp%' THEN 'present'
    END AS tense,
    CASE
        WHEN w.feats LIKE '%Voice=Act%' THEN 'active'
        WHEN w.feats LIKE '%Voice=Pass%' THEN 'passive'
    END AS voice,
    CASE
        WHEN w.feats LIKE '%Degree=Cmp%' THEN 'comparative'
        WHEN w.feats LIKE '%Degree=Abs%' THEN 'superlative'
    END AS degree,
    w.feats, w.eagles, w.n_id, w.confidence, w.chosen_by, w.text_id, w.form_key, w.lemma_key
FROM corpus_words w JOIN corpus_texts t ON t.text_id = w.text_id;

CREATE VIEW corpus_token_readings AS
SELECT
    t.name AS text, t.author, t.work, w.reference, w.position, w.token,
    r.lemma, r.upos, r.feats, r.eagles, r.n_id, nullif(r.enclitic, '') AS enclitic,
    r.lemma_key = w.lemma_key AND r.n_id = w.n_id AND r.upos = w.upos AND r.feats = w.feats
        AND r.enclitic = w.enclitic AS chosen,
    w.text_id, w.token_key, r.lemma_key
FROM corpus_readings r
JOIN corpus_words w ON w.text_id = r.text_id AND w.token_key = r.token_key
JOIN corpus_texts t ON t.text_id = w.text_id;
