from alembic import command
from alembic.config import Config

from lemlat import Document, provision
from lemlat.corpus import Corpus
from lemlat.db.database import Database
from lemlat.db.session import transaction
from lemlat.db.state import migrations_folder
from lemlat.sql import query
from lemlat.workspace import pages

TAGGED = "<a. b. 1.10> rex venit\n<a. b. 1.9> lex manet\n<a. b. 10.1> nox it\n<a. b. 2.1> dux abit\n"
IN_ORDER = "SELECT reference FROM corpus_tokens GROUP BY reference_key, reference ORDER BY reference_key"


def column(target, statement):
    return [value for (value,) in query(statement, target).rows]


def test_references_sort_as_numbers_also_in_a_text_stored_earlier(target):
    Corpus(target).add(Document.from_text(TAGGED))
    assert column(target, IN_ORDER) == ["1.9", "1.10", "2.1", "10.1"]
    config = Config()
    config.set_main_option("script_location", str(migrations_folder()))
    with Database(target).writing() as connection:
        config.attributes["connection"] = connection
        command.downgrade(config, "0006")
    provision.upgrade(target, rows=[])
    assert column(target, IN_ORDER) == ["1.9", "1.10", "2.1", "10.1"]
    assert Corpus(target).source(1) == TAGGED


def test_passages_of_one_file_are_texts_of_their_own(target, tmp_path):
    path = tmp_path / "opus.tess"
    path.write_text(TAGGED)
    corpus = Corpus(target)
    for book in ("1", "2"):
        corpus.add(Document(path, passage=(book, book)))
    assert [text.name for text in corpus.texts()] == ["opus 1", "opus 2"]
    assert corpus.source("opus 1") == "rex venit\n<a. b. 1.9> lex manet\n"


def test_a_text_that_was_read_otherwise_stays_as_it_was_stored(target, tmp_path):
    path = tmp_path / "fabula.xml"
    path.write_text("<TEI><body><sp><speaker>Davus</speaker><l n='1'>Abi <del>tu</del></l></sp></body></TEI>")
    corpus = Corpus(target)
    corpus.add(path)
    assert column(target, "SELECT speaker FROM corpus_tokens") == ["Davus"]
    with transaction(Database(target), write=True) as db:
        db.rows("UPDATE corpus_texts SET wording = 'of other words'")
    assert corpus.add(path).outcome == "unchanged"
    assert corpus.add(Document(path, keep_deleted=True)).outcome == "replaced"


def test_a_treebank_keeps_its_annotation(target):
    word = '<word id="1" form="amor" lemma="amo1" postag="v1spip---" head="0" relation="PRED"/>'
    corpus = Corpus(target)
    text, _ = corpus.add(
        Document.from_text(f'<treebank><sentence id="1" subdoc="2.3">{word}</sentence></treebank>')
    )
    token = corpus.token(text, 1)
    assert (token.reading.lemma, token.reading.feats["Voice"]) == ("amo", "Pass")
    assert (token.reference, token.chosen_by) == ("2.3", "imported")
    assert "\t0\tPRED\t" in "".join(corpus.export(text))


def test_the_reader_labels_a_verse_by_its_own_number(target):
    corpus = Corpus(target)
    verses = "rex venit\nlex manet\nnox it\ndux abit\nsol oritur     5\nluna lucet\n"
    text, _ = corpus.add(Document.from_text(f"Titulus\n\n\n\n{verses}"))
    blocks = pages.blocks(corpus.page(text, 1).tokens, text.layout, by_line=False)
    assert [(block.label, block.tokens[0].source) for block in blocks if block.label] == [("5", "sol")]
    text, _ = corpus.add(Document.from_text("[4] rex venit\nlex manet\n[5] nox it\ndux abit [6] sol\n"))
    blocks = list(pages.blocks(corpus.page(text, 1).tokens, text.layout, by_line=False))
    assert [block.label for block in blocks] == ["4", "", "5", ""]
    assert list(blocks[-1].references.values()) == ["6"]
