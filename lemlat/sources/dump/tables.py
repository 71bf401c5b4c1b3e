"""Which of Lemlat's tables and columns a dump supplies, and how their values are normalised.

MySQL compares without regard to case or trailing spaces; we compare exactly. So codes are put in one
case here, while whatever the original prints (lemmas, lemma classes, tags, ids) stays as it is.
"""

from collections.abc import Callable
from datetime import UTC, datetime
from functools import partial
from typing import Any, TypeAlias

from lemlat.db.layout import ColumnLayout, module_tables
from lemlat.db.modules import FIRST_OWN_KEY

#: Lemlat's tables in the order in which they are checked and written, with the columns that each needs.
TABLES = {
    "cod_morf": "field_pos value",
    "eagles": "codles codlem c01 c02 c03",
    "cod_le": "cod_le c04 c05 c06 c07 c08 c09 c10",
    "graph_vars": "gv_code gv_in gv_out",
    "lemma_ending": "codles in_ending out_ending",
    "tabsai": "segment comp_cod",
    "tabsi": "segment comp_cod",
    "tabspf": "segment comp_cod",
    "tabsf": "segment comp_cod c04 c05 c06 c07 c08 c09 c10",
    "tabsm": "segment pm comp_cod_prec comp_cod_succ c04 c05 c06 c07 c08 c09 c10",
    "lessario": "n_id les codles pr_key",
    "forme_ecc": "les_id c01 c02 c03 c04 c05 c06 c07 c08 c09 c10",
    "tab_le": "lemma codle les_id",
    "lemmario": "id_lemma lemma n_id",
    "lemmas_wfr": "wfr_key o_id_lemma i_id_lemma",
}
#: The tables that early dumps lack.
OPTIONAL = ("lemmario", "lemmas_wfr")

#: The columns that lemlat adds to Lemlat's.
_ADDED_COLUMNS = {
    "module", "marked", "usage", "les_key", "lemma_key", "head_id", "rank", "description", "headword",
    "citation", "gloss", "frequency", "provenance", "inferred",
}  # fmt: skip
_LOWER_CASE_COLUMNS = {
    "codles", "comp_cod", "comp_cod_prec", "comp_cod_succ", "a_gra", "gv_code", "codle", "cod_le", "spf",
    "gen", "clem", "si", "smv", "piu", "pt", "gra_u", "pm",
}  # fmt: skip
#: In MySQL a NULL here matches nothing, so it must not become the empty text.
_COLUMNS_WITHOUT_DEFAULT = {"segment"}

#: Turns a value of the dump into ours. It raises ValueError with the rest of a sentence about the value.
Converter: TypeAlias = Callable[[str | None], Any]


def converters(table: str) -> dict[str, Converter]:
    """A converter for each of Lemlat's own columns."""
    columns = module_tables()[table].columns
    return {name: _converter(table, column) for name, column in columns.items() if name not in _ADDED_COLUMNS}


def _converter(table: str, column: ColumnLayout) -> Converter:
    if column.value_type is datetime:
        return partial(_time_stamp, f"{datetime.now(UTC):%Y-%m-%d %H:%M:%S}")
    default = None if column.name in _COLUMNS_WITHOUT_DEFAULT else column.default
    if column.value_type is int:
        return partial(_integer, default)
    return partial(_text, default, _case_of(table, column.name))


def _case_of(table: str, column: str) -> Callable[[str], str] | None:
    """The function that puts a column's codes in one case; None if it is kept as it is."""
    if column in _LOWER_CASE_COLUMNS or (table, column) == ("lessario", "type"):
        return str.lower
    return str.upper if column == "src" else None


def _text(default: object, change_case: Callable[[str], str] | None, value: str | None) -> object:
    if value is None:
        return default
    if "\0" in value:
        raise ValueError("holds a NUL character")
    text = value.rstrip(" ")
    return change_case(text) if change_case else text


def _integer(default: object, value: str | None) -> object:
    if value is None:
        return default
    try:
        number = int(value)
    except ValueError:
        raise ValueError("is not a whole number") from None
    if abs(number) >= FIRST_OWN_KEY:
        raise ValueError(f"is not below {FIRST_OWN_KEY:,}")
    return number


def _time_stamp(now: str, value: str | None) -> str:
    try:
        time = datetime.fromisoformat(value or now)
    except ValueError:  # MySQL allows 0000-00-00.
        return now
    if time.tzinfo:
        time = time.replace(tzinfo=None)
    return time.isoformat(" ", timespec="seconds")
