import pytest

from lemlat.tagger import Tagger


@pytest.fixture(scope="session")
def tagger(analyser):
    return Tagger(analyser)


@pytest.fixture(scope="session", params=["network", "hmm"])
def each_tagger(request, tagger):
    """The default tagger is the network."""
    return tagger if request.param == "network" else Tagger(tagger.analyser, method="hmm")


@pytest.fixture
def corpus(tmp_path):
    """Writes sentences of `form/lemma/UPOS/feats/misc` words as a CoNLL-U file. The last two are optional."""

    def write(*sentences, name="corpus.conllu"):
        lines = []
        for sentence in sentences:
            for number, word in enumerate(sentence.split(), 1):
                form, lemma, upos, *optional = word.split("/")
                feats = optional.pop(0) if optional else "_"
                misc = optional.pop(0) if optional else "_"
                lines.append(f"{number}\t{form}\t{lemma}\t{upos}\t_\t{feats}\t_\t_\t_\t{misc}\n")
            lines.append("\n")
        (tmp_path / name).write_text("".join(lines), encoding="utf-8")
        return tmp_path / name

    return write


@pytest.fixture(scope="session")
def find():
    """Tags a text, and gives the first word that is written so."""

    def word_in(tagger, text, form):
        return next(word for sentence in tagger.tag(text) for word in sentence if word.token.text == form)

    return word_in
