"""Finds the rows of a dump that refer to nothing or hold odd codes, and mends or drops those it must."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from lemlat.db.ddl import metadata

Row = dict[str, Any]

_PLACES = {f"c{place:02}": place for place in range(1, 11)}
#: Not applicable, any, and as in the ending.
_BLANK_CODES = ("", "-", "*", "=")
_NOT_EMPTY = {"lessario": ("n_id", "les")}
_UNIQUE = {
    "cod_morf": ("field_pos", "value"),
    "eagles": ("codles",),
    "graph_vars": ("gv_code",),
    "lemma_ending": ("codles", "in_ending"),
    "forme_ecc": ("les_id", *_PLACES),
}
#: The columns whose values others refer to, and the name of each such set of values.
_DEFINES = {
    "eagles": {"codles": "eagles", "codlem": "eagles.codlem"},
    "cod_le": {"cod_le": "cod_le"},
    "graph_vars": {"gv_code": "tabsai or graph_vars"},
    "tabsai": {"comp_cod": "tabsai or graph_vars"},
    "lessario": {"pr_key": "lessario"},
    "lemmario": {"id_lemma": "lemmario"},
}
_DROP, _CLEAR, _KEEP = "left out", "link dropped", "kept"
_REFERS = {
    "lessario": (
        ("codlem", "eagles.codlem", _KEEP),
        ("codle", "cod_le", _KEEP),
        ("a_gra", "tabsai or graph_vars", _KEEP),
    ),
    "forme_ecc": (("les_id", "lessario", _DROP), ("add_lem", "lessario", _CLEAR)),
    "tab_le": (("les_id", "lessario", _DROP), ("codle", "cod_le", _KEEP)),
    "lemmas_wfr": (("o_id_lemma", "lemmario", _DROP), ("i_id_lemma", "lemmario", _DROP)),
}
_EXAMPLES = 3


def _folded(value: Any) -> Any:
    return value.lower() if isinstance(value, str) else value


class Checks:
    """Sees every row, a table's after those of the tables it refers to."""

    def __init__(self) -> None:
        self._known: defaultdict[str, set[Any]] = defaultdict(set)
        self._seen: defaultdict[str, set[tuple[Any, ...]]] = defaultdict(set)
        self._codes: set[tuple[int, str]] = set()
        self._findings: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
        self._needed = {
            name: [c.name for c in table.c if not c.nullable and not c.identity]
            for name, table in metadata.tables.items()
        }

    def admit(self, table: str, row: Row, line: int) -> bool:
        """Whether to keep a row, which may have been mended."""

        def report(problem: str, *values: Any) -> bool:
            key = f"pr_key {row['pr_key']}, " if row.get("pr_key") is not None else ""
            shown = " ".join(map(repr, values))
            self._findings[table, problem].append(f"{shown} ({key}line {line})".lstrip())
            return False

        for column in self._needed[table]:
            if row.get(column, "") is None or (column in _NOT_EMPTY.get(table, ()) and not row[column]):
                return report(f"{column} is missing (left out)")
        for column, target, action in _REFERS.get(table, ()):
            if row[column] not in (None, "") and _folded(row[column]) not in self._known[target]:
                report(f"{column} is not in {target} ({action})", row[column])
                if action == _DROP:
                    return False
                if action == _CLEAR:
                    row[column] = None
        if table in _UNIQUE:
            key = tuple(row[column] for column in _UNIQUE[table])
            if key in self._seen[table]:
                return report("repeats an earlier row (left out)", key[0])
            self._seen[table].add(key)
        if table == "cod_morf":
            if row["field_pos"] not in _PLACES.values():
                return report("field_pos is not 1 to 10 (left out)", row["field_pos"])
            self._codes.add((row["field_pos"], row["value"].lower()))
        if table == "lessario" and row["codles"] not in self._known["eagles"]:
            report("codles is not in eagles (class added, with no lemma class)", row["codles"])
        if "c10" in row:
            for column, place in _PLACES.items():
                code = row.get(column) or ""
                if code not in _BLANK_CODES and (place, code.lower()) not in self._codes:
                    report(f"{column} is not in cod_morf (kept)", code)
        for column, name in _DEFINES.get(table, {}).items():
            self._known[name].add(_folded(row[column]))
        return True

    def classes(self) -> set[str]:
        return self._known["eagles"]

    def summary(self) -> Iterator[str]:
        """A line for each kind of finding."""
        for (table, problem), rows in self._findings.items():
            count = f"{len(rows):,} row{'s' * (len(rows) > 1)}"
            more = ", ..." * (len(rows) > _EXAMPLES)
            yield f"{table}, {count}: {problem}: {', '.join(rows[:_EXAMPLES])}{more}"

    def findings(self) -> Iterator[str]:
        """A line for each finding."""
        for (table, problem), rows in self._findings.items():
            yield from (f"{table}: {problem}: {row}" for row in rows)
