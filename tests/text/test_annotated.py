"""CoNLL-U Plus, the Perseus treebanks and Pyrrha's tables, read as CoNLL-U."""

import pytest

from lemlat import Document, InputError
from lemlat.text import conllu

TREEBANK = """<?xml version="1.0"?>
<treebank version="2.1"><header><title>Fabulae</title></header><body>
<sentence id="7" subdoc="1.1">
 <word id="1" form="Lupus" lemma="lupus1" postag="n-s---mn-" head="6" relation="SBJ" gloss="wolf"/>
 <word id="2" form="cum" lemma="cum2" postag="c--------" head="6" relation="AuxC"/>
 <word id="3" form="loqu&lt;e&gt;retur" lemma="loquor1" postag="v3sisd---" head="2" relation="ADV"
  cite="urn:cts:latinLit:a.b:1.2"/>
 <word id="4" form="moriturus" lemma="morior1" postag="t-sfpamn-" head="6" relation="PNOM"/>
 <word id="5" form="." lemma="PERIOD1" postag="u--------" head="0" relation="AuxK"/>
 <word id="6" form="[0]" insertion_id="0004e" artificial="elliptic" head="0" relation="PRED"/>
</sentence></body></treebank>"""


def rows(text, *columns, **options):
    sentences = Document.from_text(text, **options).conllu()
    return [" ".join(getattr(row, column) for column in columns) for s in sentences for row in s.rows]


def test_a_treebank_keeps_its_lemmas_tags_and_tree():
    assert rows(TREEBANK, "lemma", "upos", "xpos", "feats") == [
        "lupus NOUN n-s---mn- Case=Nom|Gender=Masc|Number=Sing",
        "cum SCONJ c-------- _",
        "loquor VERB v3sisd--- Aspect=Imp|Mood=Sub|Number=Sing|Person=3|Tense=Past|VerbForm=Fin|Voice=Pass",
        "morior VERB t-sfpamn- Aspect=Prosp|Case=Nom|Gender=Masc|Number=Sing|VerbForm=Part|Voice=Act",
        ". PUNCT u-------- _",
        "_ _ _ _",
    ]
    assert rows(TREEBANK, "id", "head", "deprel", "deps", "misc") == [
        "1 0 SBJ 5.1:SBJ Homonym=1|Ref=1.1|gloss=wolf",
        "2 0 AuxC 5.1:AuxC Homonym=2",
        "3 2 ADV 2:ADV Homonym=1|Ref=1.2",
        "4 0 PNOM 5.1:PNOM Homonym=1|SpaceAfter=No",
        "5 0 AuxK 0:AuxK _",
        "5.1 _ _ 0:PRED _",
    ]


def test_a_treebanks_tokens_have_their_places():
    tokens = Document.from_text(TREEBANK).tokens()
    assert [(t.word, t.reference, TREEBANK[t.start : t.end]) for t in tokens][1:3] == [
        ("cum", "1.1", "cum"),
        ("loqueretur", "1.2", "loqu&lt;e&gt;retur"),
    ]


PYRRHA = (
    "form\tlemma\tPOS\tmorph\ttoken_reference\n"
    "Roma\tRoma\tNOMpro\tCase=Nom|Numb=Sing\t1.1\n"
    "erat\tsum1\tVER\tNumb=Sing|Mood=Ind|Tense=Impa|Voice=Act|Person=3\t1.1\n"
    ".\t.\tPUNC\tMORPH=empty\t1.1\n"
    '"\t"\tPUNC\t_\t1.2\n'
    "maioris\tmagnus\tADJqua\tCase=Gen|Numb=Sing|Deg=Comp|Gend=Com\t1.2\n"
)


def test_pyrrhas_table():
    assert rows(PYRRHA, "id", "lemma", "upos", "feats") == [
        "1 Roma PROPN Case=Nom|Number=Sing",
        "2 sum AUX Aspect=Imp|Mood=Ind|Number=Sing|Person=3|Tense=Past|VerbForm=Fin",
        "3 . PUNCT _",
        '1 " PUNCT _',
        "2 magnus ADJ Case=Gen|Degree=Cmp|Gender=Fem,Masc,Neut|Number=Sing",
    ]
    assert rows(PYRRHA, "xpos", "misc")[0] == "NOMpro Ref=1.1|Morph=Case:Nom,Numb:Sing"
    assert rows(PYRRHA, "form", passage=("1.2", "")) == ['"', "maioris"]


def test_conllu_plus_gets_the_usual_columns():
    text = "# global.columns = FORM UPOS NE:TYPE LEMMA\n# sent_id = a\n"
    text += "Romam\tPROPN\tLOC\tRoma\nit\tVERB\t_\teo\n"
    [sentence] = Document.from_text(text).conllu()
    assert conllu.write(sentence) == (
        "# sent_id = a\n1\tRomam\tRoma\tPROPN\t_\t_\t_\t_\t_\tNE:TYPE=LOC\n"
        "2\tit\teo\tVERB\t_\t_\t_\t_\t_\t_\n\n"
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("# global.columns = ID LEMMA\n1\trex\n", "line 1: global.columns has no FORM"),
        ("# global.columns = ID FORM LEMMA\n1\trex\n", "line 2: global.columns names 3 columns"),
        ("form\tlemma\tPOS\n\trex\tNOM\n", "line 2: a line must have a form"),
        ("form\tlemma\tPOS\nrex\trex\tNOM\tx\n", "line 2: .* no more cells than the 3"),
    ],
)
def test_a_broken_line_is_named(text, message):
    with pytest.raises(InputError, match=message):
        rows(text)
