-- The views that have changed since v1.sql. A migration runs this file, so it must not change either.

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
    o.n_id, i.n_id AS base_n_id, w.inferred, w.module, w.doubtful
FROM lemmas_wfr w
JOIN lemmario o ON o.id_lemma = w.o_id_lemma
JOIN lemmario i ON i.id_lemma = w.i_id_lemma
WHERE w.module IN (SELECT name FROM modules WHERE enabled)
    AND o.module IN (SELECT name FROM modules WHERE enabled)
    AND i.module IN (SELECT name FROM modules WHERE enabled);
