"""Which features a part of speech may have, by seed_data/tagger/features.tsv."""

from collections.abc import Mapping
from functools import cache

from lemlat.base import seed
from lemlat.tagger.tagset import Tag, make_tag
from lemlat.text.conllu import parse_features


@cache
def _rows_by_feature() -> dict[str, list[tuple[list[str], list[str]]]]:
    """For each feature, the parts of speech and the values of each of its rows."""
    rows: dict[str, list[tuple[list[str], list[str]]]] = {}
    for row in seed.table("tagger/features.tsv"):
        rows.setdefault(row["feature"], []).append((row["upos"].split(), row["values"].split()))
    return rows


@cache
def _is_permitted(upos: str, name: str, value: str) -> bool:
    rows = _rows_by_feature().get(name)
    if rows is None:
        return True
    for parts_of_speech, values in rows:
        if upos in parts_of_speech and (not values or set(value.split(",")) <= set(values)):
            return True
    return False


def permitted_features(upos: str, feats: Mapping[str, str]) -> dict[str, str]:
    return {name: value for name, value in feats.items() if _is_permitted(upos, name, value)}


@cache
def permitted_tag(tag: Tag) -> Tag:
    return make_tag(tag.upos, permitted_features(tag.upos, parse_features(tag.features)))
