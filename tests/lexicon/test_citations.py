import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lemlat.lexicon.drafts import make_draft
from lemlat.morphology.spelling import unmarked
from lemlat.sources.citations import parse
from lemlat.sources.citations.rules import guessed_stem

# A citation, then its part of speech and the rows that are neither rare nor made from the supine's stem.
CITATIONS = """
rosa, -ae, f. | NOUN ros:n1
ROSA AE F | NOUN ros:n1
Athenae, -arum, f. pl. | PROPN Athen:n1p
epitome, -es, f. | NOUN epitom:n1e
cometes, -ae, m. | NOUN comet:n1es
lupus2, –i, m. | NOUN lup:n2
filius, -ii, m. | NOUN fil:n2i
filius, fili, m. | NOUN fil:n2i
ager, -gri, m. | NOUN agr:n2
ager, -i, m. | NOUN agr:n2
puer, -i | NOUN puer:n2
ingenium, -i(i), n. | NOUN ingen:n2ni
arma, -orum, n. pl. | NOUN arm:n2n
castra, n. pl. | NOUN castr:n2n
vulgus, -i, n. | NOUN vulg:n2nu
pelagos, -i, n. | NOUN pelag:n2nu
Orpheus, -ei, m. | PROPN Orph:n2eu
rex, -gis, m | NOUN reg:n31
corpus, oris, n | NOUN corpor:n3n1
homo, -inis, m. | NOUN homin:n31
Wacho, -Onis, m. | PROPN Wachon:n3e
natio, -ionis | NOUN nation:n31
pater, -tris, m. | NOUN patr:n31
princeps, -cipis, m. | NOUN princip:n31
consul, -is, m. | NOUN consul:n31
civis, -is, m./f. | NOUN civ:n32
nox, noctis, f. | NOUN noct:n32
mons, -ntis, m. | NOUN mont:n32
mare, -is, n. | NOUN mar:n3n2
animal, -alis, n. | NOUN animal:n3n2
poema, -atis, n. | NOUN poemat:n3ma
moenia, -ium, n. pl. | NOUN moen:n3n2
Iuppiter, Iovis, m. | PROPN Iov:n3e
Pallas, -ados, f. | PROPN Pallad:n3e
manus, -ûs, f. | NOUN man:n4
cornu, -us, n. | NOUN corn:n4n
dies, -ei, m. | NOUN di:n5
res, rei, f. | NOUN r:n5c
Abraham, m. indecl. | PROPN Abraham:nx
cælum, -i, n. | NOUN cael:n2n
CÆLUM, -I, N. | NOUN cael:n2n
cęlum, -i, n. | NOUN cael:n2n
roſa, -æ, f. | NOUN ros:n1
bonus, -a, -um | ADJ bon:n6
bonus 3 | ADJ bon:n6
pulcher, -chra, -chrum | ADJ pulchr:n6r
miser, -a, -um | ADJ miser:n6r
acer, acris, acre | ADJ acr:n72
fortis, -e | ADJ fort:n7
felix, -icis | ADJ felic:n7x
ingens, gen. ingentis | ADJ ingent:n7t
vetus, veteris, adj. | ADJ veter:n7r
melior, -ius | ADJ meli:n7m
frugi, adj. indecl. | ADJ frugi:ny
amo, -are, -avi, -atum | VERB am:v1r
amo (1) | VERB am:v1r
aro, are, avi, atum | VERB ar:v1r
amo, -as, -avi, -atum, -are | VERB am:v1r
sono, -are, sonui, sonitum | VERB son:v1p sonu:v7s sonit:n6p1
moneo, -ere, -ui, -itum | VERB mon:v2r monu:v7s monit:n6p1
rideo, -ere, -si, -sum | VERB rid:v2r ris:v7s ris:v8x ris:n6p1
ago, agere, egi, actum | VERB ag:v3r eg:v7s act:n6p1
conficio, feci, fectum, 3, v. a. | VERB confic:v5r confec:v7s confect:n6p1
redigo, -ere, -egi, -actum | VERB redig:v3r redeg:v7s redact:n6p1
tollo, -ere, sustuli, sublatum | VERB toll:v3r sustul:v7s sublat:n6p1
audio, -ire, -ivi or -ii, -itum | VERB aud:v4r
hortor, -ari, -atus sum | VERB hort:v1d
patior, pati, passus sum | VERB pat:v5d pass:n6p1
audeo, -ere, ausus sum | VERB aud:v2s aus:n6p1
careo, -ere, -ui, -iturus | VERB car:v2i caru:v7s
disco, -ere, didici, — | VERB disc:v3r didic:v7s
licet, -ere, licuit | VERB lic:v2e licu:v7e
defero, -ferre, -tuli, -latum | VERB defer:vfer detul:v7s delat:n6p1
memini, -isse | VERB memin:v7s
heri, adv. | ADV heri:iadv
coram, prep. + abl. | ADP coram:ipre
quia, sconj. | SCONJ quia:icon
heu, interj. | INTJ heu:iint
"""
CASES = [line.split(" | ") for line in CITATIONS.strip().splitlines()]


@pytest.mark.parametrize(("citation", "expected"), CASES)
def test_a_citation_gives_its_rows(citation, expected):
    entry = make_draft(parse(citation)).entry
    parts = [part for part in entry.parts if not part.rare and part.codles not in ("n41", "n6p2", "n3v")]
    assert " ".join([entry.upos, *(f"{unmarked(part.marked)}:{part.codles}" for part in parts)]) == expected


def test_macrons_are_kept_even_in_a_form_that_is_cut_short():
    entry = make_draft(parse("ōrātor, -ōris, m.: a speaker")).entry
    assert (entry.parts[0].marked, entry.gloss) == ("ōrātōr", "a speaker")


def test_a_gloss_keeps_the_joiners_of_its_script():
    assert parse("blogus, -i, m.: وب\u200cنوشت").gloss == "وب\u200cنوشت"


@pytest.mark.parametrize(
    ("citation", "reason"),
    [
        ("", "no lemma"),
        ("rosa", "lemma alone"),
        ("rosa, -i, f.", "fit no declension"),
        ("rex, legis, m.", "fit no declension"),
        ("miles, militis", "add a gender"),
        ("λόγος, -ου, m.", "Latin letters"),
        ("a" * 60 + ", -ae, f.", "more than 48"),
        ("rosa, 7", "not a class"),
        ("lego, -ere, -ni", "write that form in full"),
    ],
)
def test_a_bad_citation_is_refused_with_the_reason(citation, reason):
    with pytest.raises(ValueError, match=reason):
        make_draft(parse(citation))


@pytest.mark.parametrize(
    "case",
    [
        *("Bappo m Bappon", "Clemens m Clement", "Carthago f Carthagin", "Xenophon m Xenophont"),
        *("Dumnorix m Dumnorig", "Thetis f Thetid", "Neapolis f Neapol", "Athamas m Athamant"),
        *("Arpinas m Arpinat", "Selinus f Selinunt", "virgo f virgin", "nomen n nomin", "miles m milit"),
    ],
)
def test_a_stem_is_guessed_from_the_ending(case):
    lemma, gender, stem = case.split()
    assert guessed_stem(lemma, "n3", gender) == stem


PIECES = sorted({piece for citation, _ in CASES for piece in citation.split()} | set("-(/:\0\u0304aeios"))


@settings(derandomize=True, max_examples=500, deadline=None)
@given(st.lists(st.sampled_from(PIECES) | st.text(max_size=3), max_size=5))
def test_any_text_gives_an_entry_with_stems_or_a_reason(pieces):
    try:
        entry = make_draft(parse(" ".join(pieces))).entry
    except ValueError as error:
        assert "\n" not in str(error)
    else:
        assert all(unmarked(part.marked).isalpha() for part in entry.parts)
