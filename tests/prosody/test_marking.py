import random
from pathlib import Path
from unicodedata import normalize

import pytest

from lemlat import Analyser, DatabaseError, Document, Prosody, provision
from lemlat.morphology.spelling import macrons_only
from lemlat.sources.builtin.quantities import natural


def stripped(text):
    marks = dict.fromkeys(map(ord, "\u0304\u0301·"))
    return normalize("NFC", normalize("NFD", text).translate(marks)).replace("(?)", "")


@pytest.mark.parametrize(
    "text",
    [
        "Puella cantat.",
        "Cum puellā ambulō.",
        "Terra magna est et altus mōns.",
        "Rēx rēgnum cōnsulī trādidit.",
        "RŌMA CAPUT MUNDĪ",
        "Cn. Cornēlius XII annōs vīxit.",
        "ūnīus hominis",
        # The metre shows the case of alta, and that of Musa.
        "exciderant animō; manet altā mente repostum",
        "Mūsa, mihī causās memorā, quō nūmine laesō",
    ],
)
def test_macrons(prosody, text):
    assert prosody.macronize(stripped(text)) == text


@pytest.mark.parametrize(
    "word",
    """áttigit óritur filiáque ítaque dénique amícus ténebrae vólucres cáelum poéta mulíerem língua suádeo
    illíc addúc calefácit Vergíli utráque déinde áliquis árguo cúius huic et abrúmpo Cǽsar Ísrael""".split(),  # noqa: SIM905
)
def test_stress(prosody, word):
    assert normalize("NFC", prosody.accent(stripped(word))) == word


def test_syllables(prosody):
    expected = "pá·tris ab·rúm·po án·guis Phi·líp·pus pul·chri·tú·do é·ti·am iam cáe·lum"
    assert prosody.accent(stripped(expected), syllables=True) == expected


def test_liturgical_books_leave_words_of_two_syllables_unmarked(prosody):
    assert prosody.accent("Ave Maria, gratia plena", liturgical=True) == "Ave María, grátia plena"


def test_doubtful_words(prosody):
    assert prosody.macronize("et Zyxxaborus in urbem", doubtful=True) == "et Zyxxaborus(?) in urbem"


def test_marks_that_the_text_has_are_kept(prosody):
    for text in ("puellā", "pŭella", "rosa\u0304rum"):
        assert prosody.macronize(text) == text
    assert prosody.accent("ámicus") == "ámicus"


def test_stripping_the_marks_gives_back_the_text(prosody):
    plain = ["amo", "ROMA", "Troiae", "virumque", "xq", "a" * 60]
    unusual = ["[ae]ternae", "regi-\r\nna", "cæli", "aër", "λογος", "12", "M.", "viden'", "😀", "ß", "İ"]
    separators = [" ", " ", "\n", "\r\n", "\r", "\t", ", ", ". ", "“", "\xa0"]
    pieces = plain + unusual + separators
    generator = random.Random(8)
    text = "".join(generator.choices(pieces, k=3000))
    assert stripped(prosody.macronize(text, doubtful=True)) == text
    assert stripped(prosody.accent(text, syllables=True, doubtful=True)) == text


def test_only_the_text_of_tei_is_marked(prosody, tmp_path):
    xml = '<?xml version="1.0" encoding="{}"?><TEI><text><body><p n="rosarum">{}<note>rosarum é</note></p></body></text></TEI>'  # noqa: E501
    (tmp_path / "a.xml").write_text(xml.format("ISO-8859-1", "ros<hi>a</hi>rum"), encoding="latin-1")
    assert prosody.macronize(Document(tmp_path / "a.xml")) == xml.format("UTF-8", "ros<hi>ā</hi>rum")


def test_the_commands_keep_the_byte_order_mark_and_line_ends(lemlat_cli, tmp_path):
    (tmp_path / "in.txt").write_bytes("\ufeffrosarum\r\n\r\n  regina".encode())
    for command, text in (("macronize", "rosārum\r\n\r\n  rēgīna"), ("accent", "rosárum\r\n\r\n  regína")):
        assert lemlat_cli(command, "in.txt", "-o", "out.txt").returncode == 0
        assert (tmp_path / "out.txt").read_bytes().decode() == "\ufeff" + text


def test_a_database_without_quantities_is_refused(tmp_path):
    provision.import_dump(Path(__file__).parents[1] / "dump" / "small_dump.sql", tmp_path / "db")
    prosody = Prosody(Analyser(tmp_path / "db"), context=False)
    for text in ("stella", []):
        with pytest.raises(DatabaseError, match="no vowel quantities"):
            prosody.macronize(text)


@pytest.mark.parametrize(
    ("scanned", "dictionary", "model", "expected"),
    [
        ("tērra", "terra", "uita", "terra"),
        ("mēnsa", "mensa", "uita", "mēnsa"),
        ("mātr", "māter", "miles", "mātr"),
        ("pā̆tr", "păter", "miles", "patr"),
        ("cāelum", "caelum", "templum", "caelum"),
        ("mājor", "mājor", "fortior", "maior"),
        ("ēxāct", "exĭgo", "lego", "exāct"),
        ("dīct", "dīco", "dico", "dict"),
        ("flōrēsco", "flōresco", "lego", "flōrēsco"),
        ("lăbŏr", "lăbor", "sequor", "lābor"),
        ("lăbŏr", "lăbor", "miles", "labor"),
    ],
)
def test_only_vowels_that_are_long_by_nature_keep_their_macrons(scanned, dictionary, model, expected):
    assert macrons_only(natural(scanned, dictionary, model)) == expected
