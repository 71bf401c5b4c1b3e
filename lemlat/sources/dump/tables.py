"""Which of Lemlat's tables and columns a dump supplies, and how their values are normalised.

MySQL compares without regard to case or trailing spaces; we compare exactly. So codes are put in one
case here, while whatever the original prints (lemmas, lemma classes, tags, ids) stays as it is.
"""

from collections.abc import Callable
from datetime import UTC, datetime
from typing import Any

from sqlalchemy import Column, DateTime, DefaultClause, Integer

from lemlat.db.ddl import metadata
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

_OURS = {
    "module", "marked", "usage", "les_key", "lemma_key", "head_id", "rank", "description", "headword",
    "citation", "gloss", "frequency", "provenance", "inferred",
}  # fmt: skip
_CODES = {
    "codles", "comp_cod", "comp_cod_prec", "comp_cod_succ", "a_gra", "gv_code", "codle", "cod_le", "spf",
    "gen", "clem", "si", "smv", "piu", "pt", "gra_u", "pm",
}  # fmt: skip
#: In MySQL a NULL here matches nothing, so it must not become the empty text.
_MATCHED = ("segment",)

Convert = Callable[[str | None], Any]


def converters(table: str) -> dict[str, Convert]:
    """For each column of Lemlat's, a function from the dump's value to ours. It may raise ValueError."""
    return {
        column.name: _converter(column) for column in metadata.tables[table].c if column.name not in _OURS
    }


def _converter(column: Column[Any]) -> Convert:
    if isinstance(column.type, DateTime):
        return _time_stamp(f"{datetime.now(UTC):%Y-%m-%d %H:%M:%S}")
    default = None
    if isinstance(column.server_default, DefaultClause) and column.name not in _MATCHED:
        default = str(column.server_default.arg)
    if isinstance(column.type, Integer):
        return lambda value: _integer(default if value is None else value)
    lower = column.name in _CODES or (column.table.name, column.name) == ("lessario", "type")
    upper = column.name == "src"

    def text(value: str | None) -> str | None:
        if value is None:
            return default
        if "\0" in value:
            raise ValueError("holds a NUL character")
        value = value.rstrip(" ")
        return value.lower() if lower else value.upper() if upper else value

    return text


def _integer(value: str | None) -> int | None:
    if value is None:
        return None
    try:
        number = int(value)
    except ValueError:
        raise ValueError("is not a whole number") from None
    if abs(number) >= FIRST_OWN_KEY:
        raise ValueError(f"is not below {FIRST_OWN_KEY:,}")
    return number


def _time_stamp(now: str) -> Convert:
    def convert(value: str | None) -> str:
        try:
            return datetime.fromisoformat(value or now).isoformat(" ")[:19]
        except ValueError:  # MySQL allows 0000-00-00.
            return now

    return convert
