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

COMMIT;
