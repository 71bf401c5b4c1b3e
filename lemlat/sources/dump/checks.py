"""Finds the rows of a dump that refer to nothing or hold odd codes, and mends or drops those it must."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

from lemlat.db.layout import Row, module_tables

#: What becomes of a faulty row, in the words of the report.
_LEFT_OUT = "left out"
_LINK_DROPPED = "link dropped"
_KEPT = "kept"
_CLASS_ADDED = "class added, with no lemma class"


class _Reference(NamedTuple):
    """A column whose values should be defined elsewhere."""

    column: str
    #: The name of a set of values in _DEFINITIONS.
    target: str
    #: What becomes of a row whose value is not there.
    remedy: str


class _Fault(NamedTuple):
    problem: str
    remedy: str
    #: The faulty value, as the report shows it.
    shown: str = ""


#: By table: the columns whose values others refer to, each with the name of the set that they belong to.
_DEFINITIONS = {
    "eagles": {"codles": "eagles", "codlem": "eagles.codlem"},
    "cod_le": {"cod_le": "cod_le"},
    "graph_vars": {"gv_code": "tabsai or graph_vars"},
    "tabsai": {"comp_cod": "tabsai or graph_vars"},
    "lessario": {"pr_key": "lessario"},
    "lemmario": {"id_lemma": "lemmario"},
}
_REFERENCES = {
    "lessario": (
        _Reference("codlem", "eagles.codlem", _KEPT),
        _Reference("codle", "cod_le", _KEPT),
        _Reference("a_gra", "tabsai or graph_vars", _KEPT),
    ),
    "forme_ecc": (
        _Reference("les_id", "lessario", _LEFT_OUT),
        _Reference("add_lem", "lessario", _LINK_DROPPED),
    ),
    "tab_le": (_Reference("les_id", "lessario", _LEFT_OUT), _Reference("codle", "cod_le", _KEPT)),
    "lemmas_wfr": (
        _Reference("o_id_lemma", "lemmario", _LEFT_OUT),
        _Reference("i_id_lemma", "lemmario", _LEFT_OUT),
    ),
}

#: The columns of a tag, with their places.
_PLACES = {f"c{place:02}": place for place in range(1, 11)}
#: Not applicable, any, and as in the ending.
_BLANK_CODES = ("", "-", "*", "=")
_NEVER_EMPTY = {"lessario": ("n_id", "les")}
_UNIQUE_KEYS = {
    "cod_morf": ("field_pos", "value"),
    "eagles": ("codles",),
    "graph_vars": ("gv_code",),
    "lemma_ending": ("codles", "in_ending"),
    "forme_ecc": ("les_id", *_PLACES),
}
_EXAMPLES_IN_SUMMARY = 3


def _without_case(value: Any) -> Any:
    return value.lower() if isinstance(value, str) else value


class Checks:
    """Sees every row, a table's after those of the tables it refers to."""

    def __init__(self) -> None:
        self._defined: defaultdict[str, set[Any]] = defaultdict(set)
        self._unique_keys: defaultdict[str, set[tuple[Any, ...]]] = defaultdict(set)
        #: The places and codes of cod_morf.
        self._tag_codes: set[tuple[int, str]] = set()
        #: By table and problem, a description of each row that has it.
        self._findings: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
        self._never_null = {
            table.name: [column.name for column in table.content if not column.nullable]
            for table in module_tables().values()
        }

    def admit(self, table: str, row: Row, line: int) -> bool:
        """Whether to keep a row, which may have been mended."""
        for fault in self._faults(table, row):
            self._record(table, fault, row, line)
            if fault.remedy == _LEFT_OUT:
                return False
        for column, set_name in _DEFINITIONS.get(table, {}).items():
            self._defined[set_name].add(_without_case(row[column]))
        if table == "cod_morf":
            self._tag_codes.add((row["field_pos"], row["value"].lower()))
        return True

    def defined_classes(self) -> set[str]:
        return self._defined["eagles"]

    def summary(self) -> Iterator[str]:
        """A line for each kind of finding."""
        for (table, problem), rows in self._findings.items():
            count = "1 row" if len(rows) == 1 else f"{len(rows):,} rows"
            examples = rows[:_EXAMPLES_IN_SUMMARY]
            if len(rows) > len(examples):
                examples.append("...")
            yield f"{table}, {count}: {problem}: {', '.join(examples)}"

    def findings(self) -> Iterator[str]:
        """A line for each finding."""
        for (table, problem), rows in self._findings.items():
            for row in rows:
                yield f"{table}: {problem}: {row}"

    def _faults(self, table: str, row: Row) -> Iterator[_Fault]:
        """The caller must stop at a fault that leaves the row out: each check relies on those before it."""
        yield from self._missing_values(table, row)
        yield from self._broken_references(table, row)
        if table in _UNIQUE_KEYS:
            yield from self._repetition(table, row)
        if table == "cod_morf" and row["field_pos"] not in _PLACES.values():
            yield _Fault("field_pos is not 1 to 10", _LEFT_OUT, repr(row["field_pos"]))
        if table == "lessario" and row["codles"] not in self.defined_classes():
            yield _Fault("codles is not in eagles", _CLASS_ADDED, repr(row["codles"]))
        has_tag = "c10" in row
        if has_tag:
            yield from self._unknown_codes(row)

    def _missing_values(self, table: str, row: Row) -> Iterator[_Fault]:
        never_empty = _NEVER_EMPTY.get(table, ())
        for column in self._never_null[table]:
            # The columns that lemlat adds are not in the row.
            if column in row and (row[column] is None or (column in never_empty and not row[column])):
                yield _Fault(f"{column} is missing", _LEFT_OUT)

    def _broken_references(self, table: str, row: Row) -> Iterator[_Fault]:
        """Also drops the links that may be dropped."""
        for column, target, remedy in _REFERENCES.get(table, ()):
            value = row[column]
            if value not in (None, "") and _without_case(value) not in self._defined[target]:
                if remedy == _LINK_DROPPED:
                    row[column] = None
                yield _Fault(f"{column} is not in {target}", remedy, repr(value))

    def _repetition(self, table: str, row: Row) -> Iterator[_Fault]:
        key = tuple(row[column] for column in _UNIQUE_KEYS[table])
        if key in self._unique_keys[table]:
            yield _Fault("repeats an earlier row", _LEFT_OUT, repr(key[0]))
        self._unique_keys[table].add(key)

    def _unknown_codes(self, row: Row) -> Iterator[_Fault]:
        for column, place in _PLACES.items():
            code = row.get(column) or ""
            if code not in _BLANK_CODES and (place, code.lower()) not in self._tag_codes:
                yield _Fault(f"{column} is not in cod_morf", _KEPT, repr(code))

    def _record(self, table: str, fault: _Fault, row: Row, line: int) -> None:
        where = f"line {line}"
        if row.get("pr_key") is not None:
            where = f"pr_key {row['pr_key']}, {where}"
        description = f"{fault.shown} ({where})".lstrip()
        self._findings[table, f"{fault.problem} ({fault.remedy})"].append(description)
