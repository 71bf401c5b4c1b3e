import subprocess
import sys
import tracemalloc
from itertools import islice, product

import pytest

from lemlat import Analyser, InputError, provision
from lemlat.corpus import Choice, Corpus, annotation
from lemlat.db.corpus import staging
from lemlat.errors import OutputError
from lemlat.sql import query
from lemlat.tagger import Choice as TaggerChoice
from lemlat.tagger import TaggedSentence, TaggedWord
from lemlat.text import Document

VERSE = "  Arma virumque cano,\r\n\tTro-\r\niae qui [p]rimus  ab oris.\r\n\r\nλόγος 12 <b>'; --\0\r\n"


def test_a_text_is_tagged_and_keeps_its_spacing(corpus, target, tmp_path):
    (tmp_path / "aeneid.txt").write_bytes(VERSE.encode("utf-16"))
    text, outcome = corpus.add(tmp_path / "aeneid.txt", author="Vergil")
    assert (outcome, text.name, text.author, text.work) == ("added", "aeneid", "Vergil", "aeneid")
    assert corpus.source(text) == VERSE.replace("\0", " ")
    tokens = {token.form: token for token in corpus.page(text).tokens}
    assert [(word.form, word.lemma) for word in tokens["virumque"].words] == [
        ("virum", "vir"),
        ("que", "que"),
    ]
    assert tokens["virumque"].reading.enclitic == "que"
    assert (tokens["Troiae"].source, tokens["Troiae"].reference) == ("Tro-\r\niae", "2")
    cano = tokens["cano"]
    assert (cano.reading.upos, cano.chosen_by, cano.version) == ("VERB", "tagger", 1)
    assert 0 < cano.confidence <= 1
    assert "canus" in {other.lemma for other in cano.others}
    assert cano.reading not in cano.others
    assert (tokens["λόγος"].kind, tokens["12"].kind, tokens[","].confidence) == ("foreign", "number", None)
    assert tokens["λόγος"].reading.lemma == "λόγος"

    provision.upgrade(target, rows=[])
    assert {token.form: token for token in corpus.page(text).tokens} == tokens


def test_spacing_is_kept_across_the_pieces_of_a_long_file(corpus):
    source = " " * 70_000 + "Rosa" + "\n \t" * 50_000 + "amat,\r\n" + ("puella" + " " * 999) * 100
    text, _ = corpus.add(Document.from_text(source))
    assert corpus.source(text) == source


def test_tei_gives_references_and_verse_lines(corpus):
    lines = '<l n="1">Arma <hi>cano</hi>,</l><l n="2">Italiam venit.</l>'
    tei = f'<TEI><text><body><div type="textpart" n="4">{lines}</div></body></text></TEI>'
    text, _ = corpus.add(Document.from_text(tei))
    assert corpus.source(text) == "Arma cano,\nItaliam venit.\n"
    assert [hit.reference for hit in corpus.search("venio")] == ["4.2"]


def test_conllu_is_stored_as_it_is_unless_it_is_bare(given, annotated):
    assert "".join(given.export("given")) == annotated
    token = given.token("given", 4)
    assert (token.reading.lemma, token.chosen_by, token.confidence) == ("uenio", "imported", None)
    assert token.reading.n_id and "veneo" in {other.lemma for other in token.others}

    text, _ = given.add(Document.from_text("# mine\n1\tpuellam\t_\t_\t_\t_\t0\troot\t_\tA=b\n"))
    comment, line = "".join(given.export(text)).split("\n")[:2]
    cells = line.split("\t")
    assert (comment, cells[2], cells[6:8], cells[9][-4:]) == ("# mine", "puella", ["0", "root"], "|A=b")


def test_adding_again_neither_doubles_nor_loses(corpus, tmp_path):
    def add(path, words=None, **options):
        file = tmp_path / path
        if words:
            file.parent.mkdir(exist_ok=True)
            file.write_text(words)
        text, outcome = corpus.add(file, **options)
        return text.name, outcome

    assert add("a/1.txt", "Puella rosam amat.") == ("1", "added")
    assert add("a/1.txt", author="Anon") == ("1", "unchanged")
    assert add("copy.txt", "PUELLA ROSAM\nAMAT") == ("1", "unchanged")
    assert add("b/1.txt", "Puer currit.") == ("1-2", "added")
    assert add("a/1.txt", "Puella rosas amat.") == ("1", "replaced")
    assert corpus.text("1").author == "Anon"
    assert add("b/1.txt", "Canis latrat.", work="Another") == ("1-3", "added")
    with pytest.raises(InputError, match="another text is called"):
        add("c.txt", "Equus currit.", name="1")

    corpus.correct("1", 1, 1, Choice("puella", "PROPN"))
    assert add("a/1.txt") == ("1", "unchanged")
    with pytest.raises(InputError, match="--replace"):
        add("a/1.txt", "Puella lilia amat.")
    assert add("mine.conllu", "".join(corpus.export("1")), replace=True) == ("1", "replaced")
    assert add("mine.conllu") == ("1", "unchanged")
    assert corpus.token("1", 1).reading.upos == "PROPN"
    assert len(corpus.texts()) == 3


def test_bad_input_changes_nothing_and_removal_leaves_nothing(given, target, annotated):
    for bad, message in (("... 12", "no words"), (annotated + "1\tbroken\n", "line 20")):
        with pytest.raises(InputError, match=message):
            given.add(Document.from_text(bad), name="given", replace=True)
    for key in ("nothing", 10**30, "9" * 5000, "\0"):
        with pytest.raises(InputError, match="no text"):
            given.remove("given", key)
    assert [text.name for text in given.remove("given", "given")] == ["given"]
    for table in ("texts", "sentences", "words", "readings"):
        assert list(query(f"SELECT count(*) FROM corpus_{table}", target).rows) == [(0,)]


def test_others_may_write_while_a_text_is_tagged_and_an_interruption_stores_nothing(given, target):
    def interfere(done):
        Corpus(target).correct("given", 1, 1, Choice("Senatus", "PROPN"))
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        given.add(Document.from_text("Puella rosam amat."), name="given", replace=True, progress=interfere)
    [text] = given.texts()
    assert (text.words, text.corrected) == (10, 1)


@pytest.mark.parametrize("layout", ["text", "conllu"])
def test_memory_does_not_grow_with_the_text(target, builtin, layout, tmp_path, monkeypatch):
    class Untagged:
        """A tagger with no batches or caches of its own."""

        analyser = Analyser(builtin, strict=True)

        def tag(self, document):
            for tokens in document.sentences():
                yield TaggedSentence(
                    tuple(TaggedWord(t, t.text, TaggerChoice("a", "X"), 0.5) for t in tokens)
                )

    def peak(sentences):
        # Each has a new word, and is long with white space or a comment.
        forms = ("".join(letters) for letters in islice(product("bcdfgklmpq", repeat=4), sentences))
        if layout == "text":
            lines = (f"{form}.{' ' * 8000}" for form in forms)
        else:
            lines = (f"# {'x' * 8000}\n1\t{form}\ta\tX\t_\t_\t_\t_\t_\t_\n\n" for form in forms)
        path = tmp_path / f"{sentences}.txt"
        path.write_text("".join(lines))
        tracemalloc.start()
        try:
            assert Corpus(target, tagger=Untagged()).add(path).text.words == sentences
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    monkeypatch.setattr(annotation, "_BATCH", 20)
    Corpus(target, tagger=Untagged()).add(Document.from_text("rosa"))  # loads what is loaded once
    shorter = peak(60)
    assert peak(260) - shorter < 500_000  # the longer file has 1,600,000 bytes more


def test_readings_keep_their_numbers_when_memory_has_dropped_them(corpus, monkeypatch):
    def stored():
        text, _ = corpus.add(Document.from_text("Canis rosam canis. Rosam canis amat."), replace=True)
        return [token.as_dict() for token in corpus.page(text).tokens]

    remembered = stored()
    monkeypatch.setattr(staging, "_REMEMBERED_FORMS", 1)
    monkeypatch.setattr(annotation, "_BATCH", 1)
    assert stored() == remembered


def test_a_full_temporary_folder_is_named_as_the_cause(corpus, monkeypatch):
    monkeypatch.setattr(staging, "_TABLES", staging._TABLES + "PRAGMA max_page_count = 1;")
    with pytest.raises(OutputError, match="TMPDIR"):
        corpus.add(Document.from_text("Rosa amat. " * 100))
    assert corpus.texts() == []


def test_writers_at_once_lose_nothing_and_double_nothing(corpus, target, tmp_path):
    def write(name):
        lines = (f"{n}\t{name}\t{name}\tNOUN\t_\t_\t_\t_\t_\t_\n" for n in range(1, 301))
        (tmp_path / f"{name}.conllu").write_text("".join(lines))
        return f"{name}.conllu"

    common = [write("both" + letter) for letter in "abc"]
    command = [
        sys.executable,
        "-c",
        "from lemlat.cli.main import run; run()",
        "corpus",
        "add",
        "--db",
        target,
    ]
    writers = [
        subprocess.Popen([*command, *common, *(write(side + letter) for letter in "abc")], cwd=tmp_path)
        for side in ("left", "right")
    ]
    assert [writer.wait() for writer in writers] == [0, 0]
    assert [count.occurrences for count in corpus.frequencies()] == [300] * 9
