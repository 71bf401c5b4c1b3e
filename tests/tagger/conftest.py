import pytest

from lemlat.tagger import Tagger


@pytest.fixture(scope="session")
def tagger(analyser):
    return Tagger(analyser)


@pytest.fixture(scope="session", params=["network", "hmm"])
def each_tagger(request, analyser):
    return Tagger(analyser, method=request.param)


@pytest.fixture
def corpus(tmp_path):
    """Writes sentences of `form/lemma/UPOS/feats` words as a CoNLL-U file."""

    def write(*sentences, name="corpus.conllu"):
        lines = []
        for sentence in sentences:
            for number, word in enumerate(sentence.split(), 1):
                form, lemma, upos, feats, misc, *_ = (*word.split("/"), "_", "_")
                lines.append(f"{number}\t{form}\t{lemma}\t{upos}\t_\t{feats}\t_\t_\t_\t{misc}\n")
            lines.append("\n")
        (tmp_path / name).write_text("".join(lines), encoding="utf-8")
        return tmp_path / name

    return write
