"""Texts that were stored before revision 0005 have keys in which æ, ę and ſ are not spelled out."""

from alembic import command
from alembic.config import Config

from lemlat import provision
from lemlat.corpus import Corpus
from lemlat.db.database import Database
from lemlat.db.session import transaction
from lemlat.db.state import migrations_folder
from lemlat.sql import query

WORD_COLUMNS = ("position", "token", "token_key", "lemma", "lemma_key", "candidates")
WORDS = [
    (1, "cælum", "cælum", "cælus", "cælus", "[[1,0.75],[2,0.25]]"),
    (2, "caelum", "caelum", "caelum", "caelum", "[[1,1.0]]"),
    (3, "ſunt", "ſunt", "sum", "sum", "[[1,1.0]]"),
    (4, "quę", "que", "qui", "qui", "[[1,0.5],[2,0.125]]"),
    (5, "que", "que", "que", "que", "[[3,1.0]]"),
]
READING_COLUMNS = ("token_key", "number", "lemma", "lemma_key")
READINGS = [
    ("caelum", 1, "caelum", "caelum"),
    ("cælum", 1, "cælus", "cælus"),
    ("cælum", 2, "caelum", "caelum"),
    ("que", 1, "qui", "qui"),
    ("que", 2, "quis", "quis"),
    ("que", 3, "que", "que"),
    ("ſunt", 1, "sum", "sum"),
]


def downgrade(target):
    config = Config()
    config.set_main_option("script_location", str(migrations_folder()))
    with Database(target).writing() as connection:
        config.attributes["connection"] = connection
        command.downgrade(config, "0004")


def store_with_old_keys(target):
    with transaction(Database(target), write=True) as db:
        [(text_id,)] = db.rows(
            "INSERT INTO corpus_texts (name, wording, tokens, words) "
            "VALUES ('old', '', 5, 5) RETURNING text_id"
        )
        db.rows("INSERT INTO corpus_sentences VALUES (?, 1, 1, 5, NULL)", text_id)
        words = [(text_id, 0, 1, "word", *word) for word in WORDS]
        db.insert("corpus_words", ("text_id", "part", "sentence", "kind", *WORD_COLUMNS), words)
        db.rows("UPDATE corpus_words SET source = token, form = token, form_key = token_key")
        db.insert("corpus_readings", ("text_id", *READING_COLUMNS), [(text_id, *row) for row in READINGS])


def test_an_upgrade_rekeys_stored_texts_and_keeps_their_readings(target):
    downgrade(target)
    store_with_old_keys(target)
    provision.upgrade(target, rows=[])
    corpus = Corpus(target)

    def found(pattern, **options):
        return [hit.match for hit in corpus.search(pattern, **options)]

    assert found("form=caelum") == ["cælum", "caelum"]
    assert (found("form=sunt"), found("form=quae"), found("form=que")) == (["ſunt"], ["quę"], ["que"])
    assert (found("caelus"), found("caelus", all_readings=True)) == (["cælum"], ["cælum", "caelum"])
    others = [
        [(other.lemma, other.confidence) for other in token.others] for token in corpus.page("old").tokens
    ]
    assert others == [
        [("caelum", 0.25)],
        [("cælus", None)],
        [],
        [("quis", 0.125), ("que", None)],
        [("qui", None), ("quis", None)],
    ]
    keys = query("SELECT DISTINCT token_key FROM corpus_readings", target).rows
    assert {key for (key,) in keys} == {"caelum", "quae", "que", "sunt"}

    downgrade(target)
    with transaction(Database(target)) as db:
        keys = db.rows("SELECT token, token_key, lemma_key FROM corpus_words ORDER BY position")
    assert keys == [(token, token_key, lemma_key) for _, token, token_key, _, lemma_key, _ in WORDS]
