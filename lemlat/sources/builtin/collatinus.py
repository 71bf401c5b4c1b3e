"""Reads Collatinus' two lemma files: `key=spellings|model|stem|stem|note|frequency`."""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path

from lemlat.errors import LemlatError
from lemlat.morphology.spelling import fold
from lemlat.sources.builtin.quantities import natural
from lemlat.sources.entries import Description
from lemlat.sources.notation import Spelling

NAME = "collatinus"
_FOLDER = Path(__file__).with_name("collatinus_data")
_GENDER = re.compile(r"\b([mfn])\.")
_GENDERS = {"m": "m", "f": "f", "n": "n", "mn": "1", "fm": "2", "fn": "3", "fmn": "2"}
_SEE = re.compile(r"cf\. (\w+)")
_NOT_SPELLING = re.compile(r"[\d(), -]")
# What the note of an invariable word, which is in French, says that it is.
_INVARIABLES = [
    (re.compile(pattern), kind)
    for pattern, kind in (
        (r"^v\.|^pron", "own"),
        (r"adv", "adverb0"),
        (r"pr[eé]p", "preposition"),
        (r"conj", "conjunction"),
        (r"interj|excl", "interjection"),
        (r"num", "cardinal"),
        (r"^adj", "adj0"),
        (r"ind[eé]cl|npr|^ ?[mfn]\.", "noun0"),
    )
]


def lines() -> Iterator[str]:
    for name in ("lemmes.la", "lem_ext.la"):
        try:
            text = (_FOLDER / name).read_text(encoding="utf-8")
        except FileNotFoundError:
            raise LemlatError(
                f"Collatinus' {name} is missing from this installation: reinstall lemlat"
            ) from None
        yield from (line for line in text.splitlines() if line.strip() and not line.startswith("!"))


def words(line: str, kinds: Mapping[str, tuple[str, str]]) -> list[Description]:
    """The words of a line: several for an invariable that is, say, both adverb and preposition."""
    head, model, first, second, note, frequency = line.partition("!")[0].strip().split("|")
    key, _, scanned = head.partition("=")
    key = _NOT_SPELLING.sub("", key)
    lemmas = _spellings(scanned or key, key, model)
    if not lemmas:
        raise ValueError("it has no lemma")
    found = _invariable_kinds(note, key) if model == "inv" else [kinds.get(model, ("", ""))[0]]
    if not found or not found[0]:
        raise ValueError(f"its class is unknown ({model}: {note})")
    if found == ["noun0"] and len(fold(key)) < 3 and model == "isaac":
        raise ValueError("it is an abbreviation")
    see = _SEE.fullmatch(note)
    gender = _GENDERS.get("".join(sorted(set(_GENDER.findall(note)))), "")
    result = []
    for kind in found:
        word = Description(lemmas, kind, gender, provenance=NAME, see=see[1] if see else "")
        word.frequency = -(-int(frequency or 0) // len(found))
        if kind == "verb3" and fold(key).endswith("i"):
            word.kind = "perfect"
        elif kind.startswith("verb") or kind in ("eo", "do", "fio"):
            word.perfects, word.supines = _spellings(first, key, model), _spellings(second, key, model)
            word.intransitive = "intr" in note
        elif not kind.startswith("adverb") and kind not in ("sappho", "noun0", "distributive", "ordinal"):
            word.stems = [one.marked for one in _spellings(first, key, model)]
        if kind == "ordinal" and word.see.endswith("enti"):  # ducentus, for ducenti
            word.kind, word.lemmas = "cardinal", [Spelling(lemmas[0].marked[:-2] + "ī")]
        if kind == "noun3":
            word.lemmas = [Spelling(re.sub("(o|ō̆)$", "ō", one.marked), one.rare) for one in lemmas]
        if kind == "conjunction" and "coord" in note:
            word.upos = "CCONJ"
        if kind == "distributive" and fold(key).endswith("enti"):
            word.kind = "cardinal"
        elif kind == "distributive" and not fold(key).endswith("i"):
            word.kind = "own"
        elif kind == "distributive":
            word.lemmas = [Spelling(re.sub("[iīĭ]$", "ŭs", one.marked), one.rare) for one in lemmas]
        result.append(word)
    return result


def _spellings(text: str, key: str, model: str) -> list[Spelling]:
    texts = filter(None, (_NOT_SPELLING.sub("", one) for one in text.split(",")))
    return [Spelling(natural(one, key, model), index > 0) for index, one in enumerate(texts)]


def _invariable_kinds(note: str, key: str) -> list[str]:
    if len(fold(key)) < 4 and key[0].isupper() and not re.search(r"indecl|\b[mf]\.", note):
        raise ValueError("it is an abbreviation")
    if "contr" in note and "pron" not in note:
        raise ValueError("it is a contraction of two words")
    if key[0].isupper() and "adv" not in note and "interj" not in note:
        return ["noun0"]
    found = [kind for pattern, kind in _INVARIABLES if pattern.search(note)]
    return found[:1] if "cardinal" in found else found
