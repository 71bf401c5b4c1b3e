import csv
import io
import json

import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st
from lxml import etree

from lemlat.base.escaping import csv_cell, csv_line, one_line, xml_text
from lemlat.base.tabular import write_rows

texts = st.text(st.characters() | st.sampled_from("=+-@\"',;<>&\t\r\n\x1b"))


@pytest.mark.parametrize("text", ["=1+1", "+A1", "-2+3", "@SUM(A1)", " =A1", "\t1", "-cmd|' /C calc'!A0"])
def test_a_formula_becomes_text(text):
    assert next(csv.reader([csv_cell(text)])) == ["'" + text]


@pytest.mark.parametrize("value", ["---", "-", "-1.5", -3, "NcA--gfs--", "Case=Nom"])
def test_what_computes_nothing_stays(value):
    assert csv_cell(value) == str(value)


@seed(1)
@settings(deadline=None, database=None)
@given(texts)
def test_any_text_stays_text(text):
    [[cell, after]] = csv.reader(io.StringIO(csv_line([text, "x"]), newline=""))
    assert after == "x"
    assert cell in (text.replace("\0", "\ufffd"), "'" + text.replace("\0", "\ufffd"))
    element = etree.fromstring(f'<a b="{xml_text(text)}">{xml_text(text)}</a>')
    assert element.get("b") == (element.text or "")
    assert all(ours in (theirs, "\ufffd") for ours, theirs in zip(element.get("b"), text, strict=True))
    assert len((one_line(text) + "x").splitlines()) == 1
    assert "\x1b" not in one_line(text)


def written(layout, columns=("word", "n"), rows=(("ro\u0304sa", 12), ("et\nc", None))):
    write_rows(out := io.StringIO(), columns, rows, layout)
    return out.getvalue()


def test_rows():
    assert written("table") == "word   n\n----  --\nro\u0304sa  12\net c\n"
    assert written("table", rows=()) == "word  n\n----  -\n"
    assert written("csv") == 'word,n\nro\u0304sa,12\n"et\nc",\n'
    assert json.loads(written("jsonl", ("n", "n"), [(1, 2)])) == {"n": 1, "n_2": 2}
