import json

import pytest

from lemlat import Document

COUPLET = "Odi et amo. quare id faciam, fortasse requiris.\nnescio, sed fieri sentio et excrucior.\n"


def scanned(prosody, text):
    return next(prosody.scan(text))


@pytest.mark.parametrize(
    ("line", "pattern", "licence"),
    [
        ("Tityre, tu patulae recubans sub tegmine fagi", "DDDS", None),
        ("In noua fert animus mutatas dicere formas", "DDSS", None),
        ("IN NOVA FERT ANIMVS MVTATAS DICERE FORMAS", "DDSS", None),
        ("Tītyre, tū patulae recubāns sub tegmine fāgī", "DDDS", None),
        # A mute and a liquid, both ways.
        ("et primo similis volucri, mox vera volucris", "SDDS", None),
        ("cara deum suboles, magnum Iovis incrementum", "DDSD", "spondaic fifth foot"),
        ("ter sunt conati imponere Pelio Ossam", "SSSD", "hiatus"),
        ("omnia vincit Amor: et nos cedamus Amori", "DDSS", "lengthening"),
        ("fluviorum rex Eridanus camposque per omnes", "SSDS", "consonantal i"),
        ("uno eodemque igni, sic nostro Daphnis amore", "SSSS", "synizesis"),
        # A name that no lexicon has.
        ("Tityre, tu patulae recubans sub tegmine Zoxi", "DDDS", None),
    ],
)
def test_hexameters(prosody, line, pattern, licence):
    verse = scanned(prosody, line)
    assert (verse.metre, verse.pattern) == ("hexameter", pattern)
    assert {remark.kind for remark in verse.licences} == {licence} - {None}


def test_a_couplet(prosody):
    first, second = prosody.scan(COUPLET)
    assert [(verse.metre, verse.pattern) for verse in (first, second)] == [
        ("hexameter", "DSDS"),
        ("pentameter", "DD-|DD-"),
    ]
    assert [first.words[at] for at in first.elisions] == ["Odi", "quare"]
    assert [len(foot) for foot in second.feet] == [3, 3, 1, 4, 3, 1]


def test_caesurae(prosody):
    verse = scanned(prosody, "Tityre, tu patulae recubans sub tegmine fagi")
    assert [(caesura.kind, verse.words[caesura.word]) for caesura in verse.caesurae] == [
        ("penthemimeral", "patulae"),
        ("hephthemimeral", "recubans"),
        ("trithemimeral", "tu"),
    ]


def test_est_loses_its_own_vowel(prosody):
    verse = scanned(prosody, "ante mare et terras et quod tectum omnia caelum est")
    assert [verse.words[at] for at in verse.elisions] == ["mare", "tectum", "est"]


def test_a_verse_may_run_over_only_into_a_vowel(prosody):
    line = "omnia Mercurio similis, vocemque coloremque\n"
    assert scanned(prosody, line + "et crinis flavos").licences[0].kind == "hypermetre"
    assert scanned(prosody, line + "sed crinis flavos").pattern is None


@pytest.mark.parametrize(
    ("line", "problem"),
    [
        ("Tityre, tu patulae", "too short: 7 syllables"),
        ("Tityre, tu patulae recubans sub tegmine fagi silvestrem", "too long: 19 syllables"),
        ("Tityre, tu patulae recubans sub tegmine domus", "as a hexameter it would need a long do in domus"),
        ("Tityre, tu patulae recubans sub tegmine λόγου", "it is not known how λόγου is said"),
    ],
)
def test_a_line_that_does_not_scan_says_why_even_among_verses(prosody, line, problem):
    good = "Tityre, tu patulae recubans sub tegmine fagi\n"
    verse = list(prosody.scan(f"{good}{line}\n{good}"))[1]
    assert (verse.line, verse.metre, verse.pattern, verse.problem) == (2, None, None, problem)


def test_prose_gets_its_quantities(prosody):
    verse = scanned(prosody, "Gallia est omnis divisa")
    assert "".join(syllable.quantity[0] for syllable in verse.syllables) == "lssllllls"


def test_a_long_poem_may_change_its_metre(prosody):
    text = COUPLET * 105 + "\nLIBER II\n" + "Tityre, tu patulae recubans sub tegmine fagi\n" * 200
    couplets = ["hexameter", "pentameter"] * 105
    epic = ["hexameter"] * 200
    assert [verse.metre for verse in prosody.scan(text)] == [*couplets, None, *epic]


def test_verses_of_tei_and_labelled_lines(prosody):
    line = "Tityre, tu patulae recubans sub tegmine fagi"
    xml = f'<TEI><text><body><div n="1"><l n="1">{line}</l><l>{line}</l></div></body></text></TEI>'
    assert [(verse.reference, verse.pattern) for verse in prosody.scan(Document.from_text(xml))] == [
        ("1.1", "DDDS"),
        ("1.2", "DDDS"),
    ]
    assert scanned(prosody, f"<verg. ecl. 1.1>\t{line}").pattern == "DDDS"


def test_nothing_to_scan(prosody):
    assert list(prosody.scan("")) == list(prosody.scan("12 ...\n\n")) == []


def test_the_command(lemlat_cli):
    lines = lemlat_cli("scan", "-", "--format", "jsonl", input=COUPLET + "Gallia est\n").stdout.splitlines()
    assert [json.loads(line)["pattern"] for line in lines] == ["DSDS", "DD-|DD-", None]
    assert "nescio | sed fie|ri ‖ senti(o) et | excruci|or" in lemlat_cli("scan", "-", input=COUPLET).stdout
