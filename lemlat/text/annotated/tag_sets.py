"""Another project's lemmas and tags as columns of CoNLL-U, by seed_data/annotations.tsv."""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from lemlat.base import seed
from lemlat.text.conllu import NO_SPACE, Row, format_features, misc_item, parse_features

_HOMONYM = re.compile(r"(?P<lemma>.*[^\W\d_])[#_]?(?P<number>[0-9]{1,2})")
_CLOSING_MARKS = frozenset(",.;:?!)")


class Meaning(NamedTuple):
    upos: str = ""
    features: Mapping[str, str] = {}


@cache
def meanings(scheme: str) -> dict[str, Meaning]:
    rows = (row for row in seed.table("annotations.tsv") if row["scheme"] == scheme)
    return {row["code"]: Meaning(row["upos"], parse_features(row["features"])) for row in rows}


def annotated(row: Row, lemma: str, parts: Iterable[Meaning], misc: Mapping[str, str]) -> Row:
    """The row with a lemma, and with what the parts of a tag mean. A homonym's number goes to MISC."""
    upos = ""
    features: dict[str, str] = {}
    for part in parts:
        upos = part.upos or upos
        features |= part.features
    if upos == "PUNCT":
        lemma = row.form
    elif homonym := _HOMONYM.fullmatch(lemma):
        lemma = homonym["lemma"]
        misc = {"Homonym": homonym["number"], **misc}
    if upos == "VERB":
        upos = meanings("lemma").get(lemma, Meaning(upos)).upos
        _conjugate(features, is_auxiliary=upos == "AUX")
    elif upos == "NOUN" and lemma.istitle():
        upos = "PROPN"
    items = [misc_item(key, value) for key, value in misc.items() if value]
    return row._replace(
        lemma=lemma or "_", upos=upos or "_", feats=format_features(features), misc="|".join(items) or "_"
    )


def _conjugate(features: dict[str, str], is_auxiliary: bool) -> None:
    """As in lemlat's own readings, only a finite verb has a tense, and the voice is that of the form."""
    form = features.get("VerbForm", "Fin")
    if form != "Fin" and features.pop("Tense", "") == "Fut":
        features["Aspect"] = "Prosp"
    if form == "Gdv":
        features |= {"Aspect": "Prosp", "Voice": "Pass"}
    voice = features.get("Voice")
    if voice in ("Dep", "SemDep"):
        is_perfect = features.get("Aspect") == "Perf"
        is_passive = is_perfect or (voice == "Dep" and form != "Part")
        features["Voice"] = "Pass" if is_passive else "Act"
    if is_auxiliary:
        features.pop("Voice", None)


def spaced(rows: Sequence[Row]) -> list[Row]:
    """These formats keep no spaces. None is taken to stand before a comma or a stop."""
    result = list(rows)
    for index, following in enumerate(rows[1:]):
        if following.form in _CLOSING_MARKS:
            misc = NO_SPACE if rows[index].misc == "_" else f"{rows[index].misc}|{NO_SPACE}"
            result[index] = rows[index]._replace(misc=misc)
    return result
