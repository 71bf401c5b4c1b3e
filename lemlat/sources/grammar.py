"""Expands seed_data/grammar into the rows of Lemlat's grammar tables."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any, TypeAlias

from lemlat.base import seed
from lemlat.morphology import tags
from lemlat.morphology.grammar import citation_rules
from lemlat.morphology.spelling import fold
from lemlat.sources.endings import paradigms
from lemlat.sources.notation import Spelling, marked, patterns, spellings
from lemlat.sources.prefixes import tabsai

Rows: TypeAlias = list[dict[str, Any]]


def places(codes: str, first: int = 1) -> dict[str, str]:
    """A tag, or its places from `first` on, as the columns c01 to c10."""
    return {f"c{place:02}": code for place, code in enumerate(codes, first)}


def usage(rare: bool) -> str:
    return "rare" if rare else ""


def _segment(spelling: Spelling) -> dict[str, str]:
    return {"segment": fold(spelling.marked), "marked": spelling.marked, "usage": usage(spelling.rare)}


def tables(root: Path | None = None) -> Iterator[tuple[str, Rows]]:
    classes = seed.table("grammar/classes.tsv", root)
    codmorf = {row["codles"]: row["tag"] for row in classes}
    infixes = seed.table("grammar/infixes.tsv", root)
    yield "eagles", [_class(row, rank) for rank, row in enumerate(classes)]
    yield "cod_morf", list(_labels())
    yield "lemma_ending", [ending for row in classes for ending in lemma_endings(row)]
    yield "tabsf", list(_endings(codmorf, root))
    yield "tabsm", [infix for row in infixes for infix in _infixes(row, codmorf)]
    yield "tabsi", [{"segment": "", "comp_cod": ""}, {"segment": "h", "comp_cod": "h"}]
    yield "tabspf", list(_finals(root))
    yield "tabsai", tabsai(root)
    yield "graph_vars", [_stem_variant(row) for row in seed.table("grammar/stem_variants.tsv", root)]


def _finals(root: Path | None) -> Iterator[dict[str, str]]:
    yield {"segment": "", "comp_cod": "", "marked": ""}
    for row in seed.table("grammar/finals.tsv", root):
        for text in row["spellings"].split():
            yield {"segment": fold(text), "comp_cod": row["code"], "marked": marked(text)}


def _stem_variant(row: seed.Row) -> dict[str, str]:
    return {"gv_code": row["code"], "gv_in": row["written"], "gv_out": row["standard"]}


def _class(row: seed.Row, rank: int) -> dict[str, Any]:
    if len(row["tag"]) != 3:
        raise row.error(f"the tag {row['tag']!r} does not have three places")
    copied = {name: row[name] for name in ("codles", "codlem", "description")}
    return {"rank": rank, **copied, **places(row["tag"])}


def _labels() -> Iterator[dict[str, Any]]:
    for place, (name, values) in enumerate(zip(tags.PLACE_NAMES, tags.VALUES, strict=True), 1):
        for code, value in values.items():
            yield {
                "field_pos": place,
                "field_descr": name,
                "value": code,
                "value_descr": value.label.capitalize(),
            }


def lemma_endings(row: seed.Row) -> Iterator[dict[str, str]]:
    for old, new in citation_rules(row["cite"]):
        yield {"codles": row["codles"], "in_ending": old, "out_ending": new}


def _endings(codmorf: dict[str, str], root: Path | None) -> Iterator[dict[str, Any]]:
    for codles, paradigm in paradigms(root).items():
        for pattern, found in paradigm.items():
            for spelling in found:
                yield {"comp_cod": codles, **places(codmorf[codles] + pattern), **_segment(spelling)}


def _infixes(row: seed.Row, codmorf: dict[str, str]) -> Iterator[dict[str, Any]]:
    for codles in [*row["after"].split(), row["yields"]]:
        if codles not in codmorf:
            raise row.error(f"{codles} is not in classes.tsv")
    with row.blamed():
        found = patterns(row["features"], "=")
    for before in row["after"].split():
        for spelling in spellings(row["infix"]):
            for pattern in found:
                yield {
                    "pm": row["pm"] or "-",
                    "comp_cod_prec": before,
                    "comp_cod_succ": row["yields"],
                    **places(codmorf[row["yields"]] + pattern),
                    **_segment(spelling),
                }
