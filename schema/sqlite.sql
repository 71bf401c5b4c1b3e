-- lemlat's tables and views for SQLite, written by `make schema` from migrations/. Do not edit.
-- docs/database.md describes them. `lemlat db init` makes them itself, or fills them once made.

BEGIN;

CREATE TABLE alembic_version (
    version_num VARCHAR(32) NOT NULL,
    CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);

-- Running upgrade  -> 0001

CREATE TABLE db_info (
    name TEXT NOT NULL,
    value TEXT NOT NULL,
    CONSTRAINT pk_db_info PRIMARY KEY (name)
);

CREATE TABLE modules (
    name TEXT NOT NULL,
    enabled BOOLEAN DEFAULT 1 NOT NULL,
    description TEXT DEFAULT '' NOT NULL,
    CONSTRAINT pk_modules PRIMARY KEY (name)
);

INSERT INTO modules (name, description) VALUES ('base', 'The built-in or imported rows'), ('user', 'Your own rows');

CREATE TABLE eagles (
    codles TEXT NOT NULL,
    codlem TEXT,
    c01 TEXT,
    c02 TEXT,
    c03 TEXT,
    rank INTEGER DEFAULT '1000000000' NOT NULL,
    description TEXT DEFAULT '' NOT NULL,
    ts DATETIME DEFAULT CURRENT_TIMESTAMP NOT NULL,
    module TEXT DEFAULT 'user' NOT NULL,
    CONSTRAINT pk_eagles PRIMARY KEY (codles),
    CONSTRAINT fk_eagles_module FOREIGN KEY(module) REFERENCES modules (name) ON UPDATE CASCADE
);

CREATE TABLE cod_morf (
    field_pos INTEGER NOT NULL,
    field_descr TEXT,
    value_descr TEXT,
    value TEXT NOT NULL,
    ts DATETIME DEFAULT CURRENT_TIMESTAMP NOT NULL,
    module TEXT DEFAULT 'user' NOT NULL,
    CONSTRAINT pk_cod_morf PRIMARY KEY (field_pos, value),
    CONSTRAINT ck_cod_morf_place CHECK (field_pos BETWEEN 1 AND 10),
    CONSTRAINT fk_cod_morf_module FOREIGN KEY(module) REFERENCES modules (name) ON UPDATE CASCADE
);

CREATE TABLE lessario (
    n_id TEXT NOT NULL,
    gen TEXT DEFAULT '' NOT NULL,
    clem TEXT DEFAULT '' NOT NULL,
    si TEXT DEFAULT '' NOT NULL,
    smv TEXT DEFAULT '' NOT NULL,
    spf TEXT DEFAULT '' NOT NULL,
    les TEXT NOT NULL,
    codles TEXT NOT NULL,
    lem TEXT DEFAULT '' NOT NULL,
    s_omo TEXT DEFAULT '' NOT NULL,
    piu TEXT DEFAULT '' NOT NULL,
    codlem TEXT DEFAULT '' NOT NULL,
    type TEXT DEFAULT '' NOT NULL,
    codle TEXT DEFAULT '' NOT NULL,
    pt TEXT DEFAULT '' NOT NULL,
    a_gra TEXT DEFAULT '' NOT NULL,
    gra_u TEXT DEFAULT '' NOT NULL,
    notes TEXT,
    pr_key INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    src TEXT DEFAULT 'B' NOT NULL,
    marked TEXT,
    usage TEXT DEFAULT '' NOT NULL,
    head_id TEXT,
    les_key TEXT GENERATED ALWAYS AS (replace(replace(lower(les), 'v', 'u'), 'j', 'i')) STORED,
    ts DATETIME DEFAULT CURRENT_TIMESTAMP NOT NULL,
    module TEXT DEFAULT 'user' NOT NULL,
    CONSTRAINT ck_lessario_n_id CHECK (n_id <> ''),
    CONSTRAINT ck_lessario_les CHECK (les <> ''),
    CONSTRAINT fk_lessario_codles FOREIGN KEY(codles) REFERENCES eagles (codles),
    CONSTRAINT fk_lessario_module FOREIGN KEY(module) REFERENCES modules (name) ON UPDATE CASCADE
);

CREATE INDEX ix_lessario_n_id ON lessario (n_id);

CREATE INDEX ix_lessario_les ON lessario (les);

CREATE INDEX ix_lessario_codles ON lessario (codles);

CREATE INDEX ix_lessario_les_key ON lessario (les_key);

INSERT INTO sqlite_sequence (name, seq) VALUES ('lessario', 999999999);

CREATE TABLE tabsf (
    segment TEXT DEFAULT '' NOT NULL,
    comp_cod TEXT NOT NULL,
    c01 TEXT DEFAULT '-' NOT NULL,
    c02 TEXT DEFAULT '-' NOT NULL,
    c03 TEXT DEFAULT '-' NOT NULL,
    c04 TEXT DEFAULT '-' NOT NULL,
    c05 TEXT DEFAULT '-' NOT NULL,
    c06 TEXT DEFAULT '-' NOT NULL,
    c07 TEXT DEFAULT '-' NOT NULL,
    c08 TEXT DEFAULT '-' NOT NULL,
    c09 TEXT DEFAULT '-' NOT NULL,
    c10 TEXT DEFAULT '-' NOT NULL,
    ex TEXT,
    pr_key INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    marked TEXT,
    usage TEXT DEFAULT '' NOT NULL,
    ts DATETIME DEFAULT CURRENT_TIMESTAMP NOT NULL,
    module TEXT DEFAULT 'user' NOT NULL,
    CONSTRAINT fk_tabsf_module FOREIGN KEY(module) REFERENCES modules (name) ON UPDATE CASCADE
);

CREATE INDEX ix_tabsf_segment ON tabsf (segment);

CREATE INDEX ix_tabsf_comp_cod ON tabsf (comp_cod);

INSERT INTO sqlite_sequence (name, seq) VALUES ('tabsf', 999999999);

CREATE TABLE tabsm (
    segment TEXT NOT NULL,
    pm TEXT DEFAULT '-' NOT NULL,
    comp_cod_prec TEXT NOT NULL,
    comp_cod_succ TEXT NOT NULL,
    c01 TEXT DEFAULT '=' NOT NULL,
    c02 TEXT DEFAULT '=' NOT NULL,
    c03 TEXT DEFAULT '=' NOT NULL,
    c04 TEXT DEFAULT '=' NOT NULL,
    c05 TEXT DEFAULT '=' NOT NULL,
    c06 TEXT DEFAULT '=' NOT NULL,
    c07 TEXT DEFAULT '=' NOT NULL,
    c08 TEXT DEFAULT '=' NOT NULL,
    c09 TEXT DEFAULT '=' NOT NULL,
    c10 TEXT DEFAULT '=' NOT NULL,
    ex TEXT,
    pr_key INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    marked TEXT,
    usage TEXT DEFAULT '' NOT NULL,
    ts DATETIME DEFAULT CURRENT_TIMESTAMP NOT NULL,
    module TEXT DEFAULT 'user' NOT NULL,
    CONSTRAINT fk_tabsm_module FOREIGN KEY(module) REFERENCES modules (name) ON UPDATE CASCADE
);

CREATE INDEX ix_tabsm_segment ON tabsm (segment);

CREATE INDEX ix_tabsm_comp_cod_prec ON tabsm (comp_cod_prec);

CREATE INDEX ix_tabsm_comp_cod_succ ON tabsm (comp_cod_succ);

INSERT INTO sqlite_sequence (name, seq) VALUES ('tabsm', 999999999);

CREATE TABLE tabsi (
    segment TEXT DEFAULT '' NOT NULL,
    comp_cod TEXT DEFAULT '' NOT NULL,
    pr_key INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    ts DATETIME DEFAULT CURRENT_TIMESTAMP NOT NULL,
    module TEXT DEFAULT 'user' NOT NULL,
    CONSTRAINT fk_tabsi_module FOREIGN KEY(module) REFERENCES modules (name) ON UPDATE CASCADE
);

INSERT INTO sqlite_sequence (name, seq) VALUES ('tabsi', 999999999);

CREATE TABLE tabspf (
    segment TEXT DEFAULT '' NOT NULL,
    comp_cod TEXT DEFAULT '' NOT NULL,
    pr_key INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    marked TEXT,
    ts DATETIME DEFAULT CURRENT_TIMESTAMP NOT NULL,
    module TEXT DEFAULT 'user' NOT NULL,
    CONSTRAINT fk_tabspf_module FOREIGN KEY(module) REFERENCES modules (name) ON UPDATE CASCADE
);

INSERT INTO sqlite_sequence (name, seq) VALUES ('tabspf', 999999999);

CREATE TABLE tabsai (
    segment TEXT DEFAULT '' NOT NULL,
    comp_cod TEXT DEFAULT '' NOT NULL,
    pr_key INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    ts DATETIME DEFAULT CURRENT_TIMESTAMP NOT NULL,
    module TEXT DEFAULT 'user' NOT NULL,
    CONSTRAINT fk_tabsai_module FOREIGN KEY(module) REFERENCES modules (name) ON UPDATE CASCADE
);

INSERT INTO sqlite_sequence (name, seq) VALUES ('tabsai', 999999999);

CREATE TABLE graph_vars (
    gv_code TEXT NOT NULL,
    gv_pos INTEGER DEFAULT '1' NOT NULL,
    gv_in TEXT DEFAULT '' NOT NULL,
    gv_out TEXT DEFAULT '' NOT NULL,
    ts DATETIME DEFAULT CURRENT_TIMESTAMP NOT NULL,
    module TEXT DEFAULT 'user' NOT NULL,
    CONSTRAINT pk_graph_vars PRIMARY KEY (gv_code),
    CONSTRAINT fk_graph_vars_module FOREIGN KEY(module) REFERENCES modules (name) ON UPDATE CASCADE
);

CREATE TABLE forme_ecc (
    les_id INTEGER NOT NULL,
    add_lem INTEGER,
    enc TEXT DEFAULT '' NOT NULL,
    c01 TEXT DEFAULT '-' NOT NULL,
    c02 TEXT DEFAULT '-' NOT NULL,
    c03 TEXT DEFAULT '-' NOT NULL,
    c04 TEXT DEFAULT '-' NOT NULL,
    c05 TEXT DEFAULT '-' NOT NULL,
    c06 TEXT DEFAULT '-' NOT NULL,
    c07 TEXT DEFAULT '-' NOT NULL,
    c08 TEXT DEFAULT '-' NOT NULL,
    c09 TEXT DEFAULT '-' NOT NULL,
    c10 TEXT DEFAULT '-' NOT NULL,
    pr_key INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    ts DATETIME DEFAULT CURRENT_TIMESTAMP NOT NULL,
    module TEXT DEFAULT 'user' NOT NULL,
    CONSTRAINT uq_forme_ecc_les_id UNIQUE (les_id, c01, c02, c03, c04, c05, c06, c07, c08, c09, c10),
    CONSTRAINT fk_forme_ecc_les_id FOREIGN KEY(les_id) REFERENCES lessario (pr_key) ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT fk_forme_ecc_add_lem FOREIGN KEY(add_lem) REFERENCES lessario (pr_key) ON DELETE SET NULL ON UPDATE CASCADE,
    CONSTRAINT fk_forme_ecc_module FOREIGN KEY(module) REFERENCES modules (name) ON UPDATE CASCADE
);

CREATE INDEX ix_forme_ecc_les_id ON forme_ecc (les_id);

CREATE INDEX ix_forme_ecc_add_lem ON forme_ecc (add_lem);

INSERT INTO sqlite_sequence (name, seq) VALUES ('forme_ecc', 999999999);

CREATE TABLE tab_le (
    lemma TEXT NOT NULL,
    codle TEXT DEFAULT '' NOT NULL,
    les_id INTEGER NOT NULL,
    pr_key INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    marked TEXT,
    usage TEXT DEFAULT '' NOT NULL,
    lemma_key TEXT GENERATED ALWAYS AS (replace(replace(lower(lemma), 'v', 'u'), 'j', 'i')) STORED,
    ts DATETIME DEFAULT CURRENT_TIMESTAMP NOT NULL,
    module TEXT DEFAULT 'user' NOT NULL,
    CONSTRAINT fk_tab_le_les_id FOREIGN KEY(les_id) REFERENCES lessario (pr_key) ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT fk_tab_le_module FOREIGN KEY(module) REFERENCES modules (name) ON UPDATE CASCADE
);

CREATE INDEX ix_tab_le_les_id ON tab_le (les_id);

CREATE INDEX ix_tab_le_lemma_key ON tab_le (lemma_key);

INSERT INTO sqlite_sequence (name, seq) VALUES ('tab_le', 999999999);

CREATE TABLE cod_le (
    cod_le TEXT NOT NULL,
    c04 TEXT DEFAULT '-' NOT NULL,
    c05 TEXT DEFAULT '-' NOT NULL,
    c06 TEXT DEFAULT '-' NOT NULL,
    c07 TEXT DEFAULT '-' NOT NULL,
    c08 TEXT DEFAULT '-' NOT NULL,
    c09 TEXT DEFAULT '-' NOT NULL,
    c10 TEXT DEFAULT '-' NOT NULL,
    pr_key INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    ts DATETIME DEFAULT CURRENT_TIMESTAMP NOT NULL,
    module TEXT DEFAULT 'user' NOT NULL,
    CONSTRAINT fk_cod_le_module FOREIGN KEY(module) REFERENCES modules (name) ON UPDATE CASCADE
);

CREATE INDEX ix_cod_le_cod_le ON cod_le (cod_le);

INSERT INTO sqlite_sequence (name, seq) VALUES ('cod_le', 999999999);

CREATE TABLE lemma_ending (
    codles TEXT NOT NULL,
    in_ending TEXT DEFAULT '' NOT NULL,
    out_ending TEXT DEFAULT '' NOT NULL,
    ts DATETIME DEFAULT CURRENT_TIMESTAMP NOT NULL,
    module TEXT DEFAULT 'user' NOT NULL,
    CONSTRAINT pk_lemma_ending PRIMARY KEY (codles, in_ending),
    CONSTRAINT fk_lemma_ending_module FOREIGN KEY(module) REFERENCES modules (name) ON UPDATE CASCADE
);

CREATE TABLE lemmario (
    id_lemma INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    lemma TEXT NOT NULL,
    codlem TEXT DEFAULT '' NOT NULL,
    gen TEXT DEFAULT '' NOT NULL,
    codmorf TEXT DEFAULT '' NOT NULL,
    n_id TEXT NOT NULL,
    lemma_reduced TEXT,
    upostag TEXT,
    upostag_2 TEXT,
    src TEXT DEFAULT 'B' NOT NULL,
    headword TEXT,
    marked TEXT,
    citation TEXT,
    gloss TEXT,
    frequency INTEGER DEFAULT '0' NOT NULL,
    provenance TEXT DEFAULT '' NOT NULL,
    ts DATETIME DEFAULT CURRENT_TIMESTAMP NOT NULL,
    module TEXT DEFAULT 'user' NOT NULL,
    CONSTRAINT ck_lemmario_frequency CHECK (frequency >= 0),
    CONSTRAINT fk_lemmario_module FOREIGN KEY(module) REFERENCES modules (name) ON UPDATE CASCADE
);

CREATE INDEX ix_lemmario_lemma ON lemmario (lemma);

CREATE INDEX ix_lemmario_n_id ON lemmario (n_id);

CREATE INDEX ix_lemmario_lemma_reduced ON lemmario (lemma_reduced);

INSERT INTO sqlite_sequence (name, seq) VALUES ('lemmario', 999999999);

CREATE TABLE lemmas_wfr (
    wfr_key TEXT NOT NULL,
    o_id_lemma INTEGER NOT NULL,
    i_id_lemma INTEGER NOT NULL,
    i_ord INTEGER DEFAULT '1' NOT NULL,
    category TEXT,
    type TEXT,
    affix TEXT,
    inferred BOOLEAN DEFAULT '0' NOT NULL,
    pr_key INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    ts DATETIME DEFAULT CURRENT_TIMESTAMP NOT NULL,
    module TEXT DEFAULT 'user' NOT NULL,
    CONSTRAINT fk_lemmas_wfr_o_id_lemma FOREIGN KEY(o_id_lemma) REFERENCES lemmario (id_lemma) ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT fk_lemmas_wfr_i_id_lemma FOREIGN KEY(i_id_lemma) REFERENCES lemmario (id_lemma) ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT fk_lemmas_wfr_module FOREIGN KEY(module) REFERENCES modules (name) ON UPDATE CASCADE
);

CREATE INDEX ix_lemmas_wfr_wfr_key ON lemmas_wfr (wfr_key);

CREATE INDEX ix_lemmas_wfr_o_id_lemma ON lemmas_wfr (o_id_lemma);

CREATE INDEX ix_lemmas_wfr_i_id_lemma ON lemmas_wfr (i_id_lemma);

INSERT INTO sqlite_sequence (name, seq) VALUES ('lemmas_wfr', 999999999);

INSERT INTO alembic_version (version_num) VALUES ('0001') RETURNING version_num;

-- Running upgrade 0001 -> 0002

CREATE TABLE spelling_rules (
    preceded_by TEXT DEFAULT '' NOT NULL,
    written TEXT DEFAULT '' NOT NULL,
    followed_by TEXT DEFAULT '' NOT NULL,
    classical TEXT DEFAULT '' NOT NULL,
    cost INTEGER DEFAULT '2' NOT NULL,
    period TEXT DEFAULT 'later' NOT NULL,
    example TEXT DEFAULT '' NOT NULL,
    pr_key INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    ts DATETIME DEFAULT CURRENT_TIMESTAMP NOT NULL,
    module TEXT DEFAULT 'user' NOT NULL,
    CONSTRAINT ck_spelling_rules_cost CHECK (cost BETWEEN 1 AND 5),
    CONSTRAINT ck_spelling_rules_period CHECK (period IN ('archaic', 'medieval', 'later')),
    CONSTRAINT fk_spelling_rules_module FOREIGN KEY(module) REFERENCES modules (name) ON UPDATE CASCADE
);

INSERT INTO sqlite_sequence (name, seq) VALUES ('spelling_rules', 999999999);

UPDATE alembic_version SET version_num='0002' WHERE alembic_version.version_num = '0001';

-- Running upgrade 0002 -> 0003

CREATE TABLE corpus_texts (
    text_id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    author TEXT DEFAULT '' NOT NULL,
    work TEXT DEFAULT '' NOT NULL,
    path TEXT DEFAULT '' NOT NULL,
    layout TEXT DEFAULT '' NOT NULL,
    space_before TEXT DEFAULT '' NOT NULL,
    wording TEXT NOT NULL,
    checksum TEXT DEFAULT '' NOT NULL,
    tokens INTEGER DEFAULT '0' NOT NULL,
    words INTEGER DEFAULT '0' NOT NULL,
    corrected INTEGER DEFAULT '0' NOT NULL,
    added DATETIME DEFAULT CURRENT_TIMESTAMP NOT NULL,
    CONSTRAINT uq_corpus_texts_name UNIQUE (name),
    CONSTRAINT uq_corpus_texts_wording UNIQUE (wording)
);

CREATE TABLE corpus_sentences (
    text_id INTEGER NOT NULL,
    sentence INTEGER NOT NULL,
    first_position INTEGER DEFAULT '0' NOT NULL,
    last_position INTEGER DEFAULT '0' NOT NULL,
    conllu TEXT,
    CONSTRAINT pk_corpus_sentences PRIMARY KEY (text_id, sentence),
    CONSTRAINT fk_corpus_sentences_text_id FOREIGN KEY(text_id) REFERENCES corpus_texts (text_id) ON DELETE CASCADE
);

CREATE TABLE corpus_words (
    text_id INTEGER NOT NULL,
    position INTEGER NOT NULL,
    part INTEGER NOT NULL,
    sentence INTEGER DEFAULT '0' NOT NULL,
    reference TEXT DEFAULT '' NOT NULL,
    kind TEXT DEFAULT '' NOT NULL,
    source TEXT DEFAULT '' NOT NULL,
    space_after TEXT DEFAULT '' NOT NULL,
    token TEXT DEFAULT '' NOT NULL,
    token_key TEXT DEFAULT '' NOT NULL,
    form TEXT DEFAULT '' NOT NULL,
    form_key TEXT DEFAULT '' NOT NULL,
    lemma TEXT DEFAULT '' NOT NULL,
    lemma_key TEXT DEFAULT '' NOT NULL,
    n_id TEXT DEFAULT '' NOT NULL,
    upos TEXT DEFAULT '' NOT NULL,
    eagles TEXT DEFAULT '' NOT NULL,
    feats TEXT DEFAULT '' NOT NULL,
    enclitic TEXT DEFAULT '' NOT NULL,
    via TEXT DEFAULT '' NOT NULL,
    confidence DOUBLE,
    candidates TEXT DEFAULT '[]' NOT NULL,
    chosen_by TEXT DEFAULT 'tagger' NOT NULL,
    version INTEGER DEFAULT '1' NOT NULL,
    CONSTRAINT pk_corpus_words PRIMARY KEY (text_id, position, part),
    CONSTRAINT ck_corpus_words_chosen_by CHECK (chosen_by IN ('tagger', 'imported', 'user')),
    CONSTRAINT fk_corpus_words_text_id FOREIGN KEY(text_id) REFERENCES corpus_texts (text_id) ON DELETE CASCADE
)
 WITHOUT ROWID;

CREATE INDEX ix_corpus_words_lemma_key ON corpus_words (lemma_key, text_id, position);

CREATE INDEX ix_corpus_words_form_key ON corpus_words (form_key, text_id, position);

CREATE INDEX ix_corpus_words_token_key ON corpus_words (token_key, text_id, position);

CREATE TABLE corpus_readings (
    text_id INTEGER NOT NULL,
    token_key TEXT NOT NULL,
    number INTEGER NOT NULL,
    lemma TEXT DEFAULT '' NOT NULL,
    lemma_key TEXT DEFAULT '' NOT NULL,
    n_id TEXT DEFAULT '' NOT NULL,
    upos TEXT DEFAULT '' NOT NULL,
    eagles TEXT DEFAULT '' NOT NULL,
    feats TEXT DEFAULT '' NOT NULL,
    enclitic TEXT DEFAULT '' NOT NULL,
    via TEXT DEFAULT '' NOT NULL,
    CONSTRAINT pk_corpus_readings PRIMARY KEY (text_id, token_key, number),
    CONSTRAINT fk_corpus_readings_text_id FOREIGN KEY(text_id) REFERENCES corpus_texts (text_id) ON DELETE CASCADE
)
 WITHOUT ROWID;

CREATE INDEX ix_corpus_readings_lemma_key ON corpus_readings (lemma_key);

UPDATE alembic_version SET version_num='0003' WHERE alembic_version.version_num = '0002';

-- Running upgrade 0003 -> 0004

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

UPDATE alembic_version SET version_num='0004' WHERE alembic_version.version_num = '0003';

-- Running upgrade 0004 -> 0005

UPDATE alembic_version SET version_num='0005' WHERE alembic_version.version_num = '0004';

-- Running upgrade 0005 -> 0006

CREATE TABLE successors (
    n_id TEXT NOT NULL,
    successor TEXT DEFAULT '' NOT NULL,
    ts DATETIME DEFAULT CURRENT_TIMESTAMP NOT NULL,
    module TEXT DEFAULT 'user' NOT NULL,
    CONSTRAINT pk_successors PRIMARY KEY (n_id),
    CONSTRAINT fk_successors_module FOREIGN KEY(module) REFERENCES modules (name) ON UPDATE CASCADE
);

ALTER TABLE lemmario ADD COLUMN core_rank INTEGER;

ALTER TABLE lemmario ADD COLUMN main_id TEXT;

ALTER TABLE lemmas_wfr ADD COLUMN doubtful BOOLEAN DEFAULT '0' NOT NULL;

DROP VIEW derivations;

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

UPDATE alembic_version SET version_num='0006' WHERE alembic_version.version_num = '0005';

-- Running upgrade 0006 -> 0007

CREATE TABLE corpus_references (
    text_id INTEGER NOT NULL,
    reference TEXT NOT NULL,
    reference_key TEXT DEFAULT '' NOT NULL,
    CONSTRAINT pk_corpus_references PRIMARY KEY (text_id, reference),
    CONSTRAINT fk_corpus_references_text_id FOREIGN KEY(text_id) REFERENCES corpus_texts (text_id) ON DELETE CASCADE
)
 WITHOUT ROWID;

ALTER TABLE corpus_words ADD COLUMN speaker TEXT DEFAULT '' NOT NULL;

DROP VIEW corpus_tokens;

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

DROP VIEW corpus_token_readings;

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

UPDATE alembic_version SET version_num='0007' WHERE alembic_version.version_num = '0006';

-- Running upgrade 0007 -> 0008

DROP VIEW lemmas;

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

UPDATE alembic_version SET version_num='0008' WHERE alembic_version.version_num = '0007';

COMMIT;
