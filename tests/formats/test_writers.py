import csv
import io
import json
from dataclasses import replace
from importlib.resources import files

import pytest
from lxml import etree

from lemlat import Reading, Segments
from lemlat.formats.csv import CsvWriter
from lemlat.formats.for_people import TextWriter
from lemlat.formats.xml import XmlWriter
from lemlat.pipelines.analyse import write_documents, write_words
from lemlat.text import Document

TEXT = "Cn. ae<te>r[na]\ncastigatissimusque, preteriuissemus XIV; blorbibus λόγος amabilem."
FORMS = ["Cn.", "aeterna", "castigatissimusque", "preteriuissemus", "XIV", "blorbibus", "λόγος", "amabilem"]
BONIS = Reading(
    "bonus", "x1", "ADJ", "Af---dmp-1", Segments(les="bon", sf="is"), citation="bŏnus, -a", gloss="good"
)


def written(analyser, format, text=TEXT, name="=a&<b>.txt"):
    write_documents(analyser, [Document.from_text(text, name=name)], out := io.StringIO(), format)
    return out.getvalue()


def valid(xml):
    root = etree.fromstring(xml.encode())
    etree.DTD(files("lemlat.schema") / "lemlat.dtd").assertValid(root)
    return root


def test_the_formats_hold_the_same_readings(analyser):
    expected = [
        (form, reading.lemma, reading.eagles, reading.via)
        for form in FORMS
        for reading in analyser.analyse(form)
    ]
    assert {via for *_, via in expected} == {"lexicon", "variant", "numeral", "abbreviation", "guess"}
    lines = [json.loads(line) for line in written(analyser, "jsonl").splitlines()]
    rows = list(csv.DictReader(io.StringIO(written(analyser, "csv"))))
    words = valid(written(analyser, "xml")).xpath("//word")
    for found in (
        [(line["form"], reading) for line in lines for reading in line["readings"]],
        [(row["form"], row) for row in rows if row["lemma"]],
        [(word.get("form"), reading.attrib) for word in words for reading in word],
    ):
        assert [
            (form, fields["lemma"], fields["eagles"], fields["via"]) for form, fields in found
        ] == expected

    assert [line["form"] for line in lines] == [word.get("form") for word in words] == FORMS
    assert list(dict.fromkeys(row["form"] for row in rows)) == FORMS
    assert [TEXT[line["start"] : line["end"]] for line in lines] == [
        line.get("text", line["form"]) for line in lines
    ]
    assert [line["form"] for line in lines if line.get("foreign")] == ["λόγος"]
    assert (rows[-1]["file"], rows[-1]["line"], rows[-1]["end"]) == ("'=a&<b>.txt", "2", str(len(TEXT) - 1))
    assert "Case=Acc" in rows[-1]["feats"].split("|")


def test_xml_is_valid_with_no_words_or_no_places(analyser):
    assert valid(written(analyser, "xml", "")).xpath("//document/@name") == ["=a&<b>.txt"]
    write_words(analyser, [["rosa", '<"\x01>']], out := io.StringIO(), "xml")
    assert valid(out.getvalue()).xpath("//word/@form") == ["rosa", '<"\ufffd>']


def test_a_users_gloss_stays_text():
    reading = replace(BONIS, gloss='=HYPERLINK("x")\n<b>\x1b[2J')
    [row] = csv.reader(io.StringIO(CsvWriter().word("bonis", [reading], {})))
    assert row[-1].startswith("'=HYPERLINK")
    assert (
        etree.fromstring("<word" + XmlWriter().word("bonis", [reading], {}))[0]
        .get("gloss")
        .startswith("=HYP")
    )
    assert "\x1b" not in TextWriter().word("bonis", [reading], {})


def test_text_groups_by_lemma_and_joins_genders():
    readings = [
        *(
            replace(BONIS, eagles=f"Af---{case}{gender}p-1", enclitic="que")
            for case in "db"
            for gender in "nm"
        ),
        Reading("bonisque", "", "ADV", "R---------", Segments(les="bonisque"), via="guess"),
        replace(BONIS, via="variant", classical="bonis", rare=True),
    ]
    assert TextWriter().word("bonisque", readings, {}).splitlines() == [
        "bonisque",
        "  bonus  adjective: bonus, -a  “good”",
        "    bon-is-que  dative plural masculine/neuter",
        "                ablative plural masculine/neuter",
        "  bonisque  adverb  [guess]",
        "  bonus  adjective: bonus, -a  [variant of bonis]  “good”",
        "    bon-is      dative plural masculine (rare)",
    ]


@pytest.mark.parametrize(
    ("word", "shown"),
    [
        ("castigatissimusque", "castig-at-issim-us-que  perfect passive participle"),
        ("castigatissimusque", "(castigatissimus < castigatus < castigo)"),
        ("viden", " + ne"),
        ("mecum", "me-cum"),
        ("λόγος", "(foreign)"),
    ],
)
def test_text_shows(analyser, word, shown):
    assert shown in written(analyser, "text", word)


def test_a_vocabulary_counts_lemmas(analyser):
    _, _, *rows = written(analyser, "vocab", "Puella est; puellae sunt, puellam blorbibus XIV.").splitlines()
    assert [row.split()[:2] for row in rows] == [["3", "puella,"], ["2", "sum,"]]
    assert "girl" in rows[0]
