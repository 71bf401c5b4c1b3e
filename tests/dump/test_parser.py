from itertools import cycle

from hypothesis import given, settings
from hypothesis import strategies as st

from lemlat.errors import InputError
from lemlat.sources.dump.parser import InsertedRow, Parser

seeded = settings(derandomize=True, max_examples=200, deadline=None, database=None)

AWKWARD = [
    "'",
    '"',
    "\\",
    "),(",
    ";",
    "\n",
    "\r",
    "\0",
    "\x1a",
    "-- ",
    "/*",
    "*/",
    "#",
    "`",
    "NULL",
    "è",
    "%",
]
texts = st.lists(st.sampled_from(AWKWARD) | st.text("an0 ", max_size=9), max_size=8).map("".join)
values = st.none() | st.integers() | texts
tables = st.lists(st.tuples(values, values, values), min_size=1, max_size=6)
sizes = st.lists(st.integers(1, 60), min_size=1, max_size=5)
gaps = st.sampled_from(["", "\n", " \r\n\t", "/* ');( */", " -- it's\n"])

CREATE = "CREATE TABLE `t` (`a` text, b decimal(3,1), `C` enum('x',')'), KEY k (a));\n"
BACKSLASHES = str.maketrans(
    {"\\": "\\\\", "'": "\\'", '"': '\\"', "\n": "\\n", "\r": "\\r", "\0": "\\0", "\x1a": "\\Z"}
)


def literal(value, style):
    if not isinstance(value, str):
        return "NULL" if value is None else str(value)
    if style == "mysqldump":
        return f"'{value.translate(BACKSLASHES)}'"
    return style + value.replace("\\", "\\\\").replace(style, style * 2) + style


def insert(table, rows, style="mysqldump", gap=""):
    written = (f"({f',{gap}'.join(literal(value, style) for value in row)})" for row in rows)
    return f"INSERT INTO `{table}` VALUES {f'{gap},{gap}'.join(written)};\n"


def parse(text, sizes=(1 << 20,)):
    def chunks():
        at = 0
        for size in cycle(sizes):
            if at >= len(text):
                return
            yield text[at : (at := at + size)]

    return [item for item in Parser("dump", chunks(), {"t"}) if isinstance(item, InsertedRow)]


def outcome(text, *sizes):
    try:
        return parse(text, *sizes)
    except InputError as error:
        return str(error)


@seeded
@given(tables, tables, st.sampled_from(["mysqldump", "'", '"']), gaps, sizes)
def test_rows_come_back_as_written(rows, unwanted, style, gap, sizes):
    found = parse(CREATE + insert("u", unwanted, style, gap) + insert("t", rows, style, gap), sizes)
    assert [row.values for row in found] == [[v if v is None else str(v) for v in row] for row in rows]
    assert {row.columns for row in found} == {("a", "b", "c")}


@seeded
@given(tables, sizes)
def test_each_row_knows_its_line(rows, sizes):
    text = CREATE + "".join(insert("t", [row]) for row in rows)
    assert [row.line for row in parse(text, sizes)] == list(range(2, len(rows) + 2))


@seeded
@given(tables, st.data())
def test_a_statement_cut_anywhere_is_an_error(rows, data):
    statement = insert("t", rows).rstrip()
    message = outcome(CREATE + statement[: data.draw(st.integers(1, len(statement) - 1))])
    assert message.startswith("dump, table ")


@seeded
@given(tables, texts, st.integers(0, 300), st.integers(0, 3), sizes)
def test_damage_gives_rows_or_one_line_however_the_text_arrives(rows, noise, at, lost, sizes):
    text = CREATE + insert("t", rows)
    at %= len(text)
    damaged = text[:at] + noise + text[at + lost :]
    result = outcome(damaged)
    assert outcome(damaged, sizes) == result
    assert isinstance(result, list) or "\n" not in result
