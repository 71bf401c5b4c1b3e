-- The views that have changed since v2.sql. A migration runs this file, so it must not change either.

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
    w.feats, w.eagles, w.n_id, w.confidence, w.chosen_by, w.text_id, w.form_key, w.lemma_key,
    k.reference_key, w.speaker
FROM corpus_words w JOIN corpus_texts t ON t.text_id = w.text_id
LEFT JOIN corpus_references k ON k.text_id = w.text_id AND k.reference = w.reference;

CREATE VIEW corpus_token_readings AS
SELECT
    t.name AS text, t.author, t.work, w.reference, w.position, w.token,
    r.lemma, r.upos, r.feats, r.eagles, r.n_id, nullif(r.enclitic, '') AS enclitic,
    r.lemma_key = w.lemma_key AND r.n_id = w.n_id AND r.upos = w.upos AND r.feats = w.feats
        AND r.enclitic = w.enclitic AS chosen,
    w.text_id, w.token_key, r.lemma_key, k.reference_key, w.speaker
FROM corpus_readings r
JOIN corpus_words w ON w.text_id = r.text_id AND w.token_key = r.token_key
JOIN corpus_texts t ON t.text_id = w.text_id
LEFT JOIN corpus_references k ON k.text_id = w.text_id AND k.reference = w.reference;
