import pytest

from lemlat.corpus import Corpus
from lemlat.tagger import Tagger
from lemlat.text import Document

# Columns are parted by spaces here, and those left off the end are empty.
ANNOTATED = """\
# sent_id = a1
# note = kept
1 Senatus senatus NOUN _ Case=Nom|Number=Sing 5 nsubj
2-3 populusque
2 populus populus NOUN _ Case=Nom|Gender=Masc|Number=Sing 1 conj
3 que que CCONJ _ _ 2 cc
4 Romanus romanus ADJ _ Case=Nom|Number=Sing 2 amod
5 uenit uenio VERB _ Mood=Ind|Person=3 0 root 0:root SpaceAfter=No
6 . . PUNCT _ _ 5 punct 5:punct

# sent_id = a2
1 In in ADP _ _ 3 case _ SpaceAfter=No
2 , , PUNCT _ _ 1 punct
3 aulai aula NOUN _ Case=Gen|Gender=Fem|Number=Sing 4 obl
4 est sum AUX _ Mood=Ind|Person=3 0 root
4.1 est sum AUX _ _ _ _ 4:conj
5 civisque civis NOUN _ Case=Nom|Gender=Fem,Masc|InflClass=IndEurI 4 nsubj
6 venit venio VERB _ Mood=Ind|Person=3 4 conj 4.1:conj

"""


@pytest.fixture(scope="session")
def annotated():
    rows = (
        line if line[:1] in "#" else "\t".join([*line.split(), *"_" * 10][:10])
        for line in ANNOTATED.split("\n")
    )
    return "\n".join(rows)


@pytest.fixture(scope="session")
def tagger(analyser):
    return Tagger(analyser)


@pytest.fixture
def target(empty_tables):
    """A database with the tables and no lexicon: the tagger brings its own."""
    return empty_tables


@pytest.fixture
def corpus(target, tagger):
    return Corpus(target, tagger=tagger)


@pytest.fixture
def given(corpus, annotated):
    """The corpus, with `annotated` stored as the text "given"."""
    corpus.add(Document.from_text(annotated), name="given", author="Anon", work="Acta")
    return corpus
