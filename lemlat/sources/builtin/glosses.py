"""Lends a gloss to an entry that has none, from the word that it is plainly made from."""

from collections.abc import Iterator

from lemlat.morphology.spelling import fold, headword, quantities_agree
from lemlat.sources.entries import Entry

_SUBSTANTIVES = ("n1", "n2", "n2i", "n2n", "n2ni", "n3n2", "n32")


def lend_glosses(entries: list[Entry]) -> None:
    """Gloss tarde by tardus, castra by castrum, multi by multus and spectatus by specto."""
    lenders: dict[tuple[str, str], tuple[Entry, str]] = {}
    for entry in sorted((one for one in entries if one.gloss), key=lambda one: one.frequency):
        for role, stem in _offered(entry):
            lenders[role, fold(stem)] = (entry, stem)
    for entry in entries:
        for role, stem in () if entry.gloss or entry.lemma[0].isupper() else _wanted(entry):
            lender, its_stem = lenders.get((role, fold(stem)), (None, ""))
            if lender and quantities_agree(stem + "us", its_stem + "us"):
                entry.gloss = f"from {headword(lender.lemma)}: {lender.gloss}"
                break


def _stem(entry: Entry) -> str:
    head = entry.parts[0]
    return head.marked + ("i" if head.codles in ("n2i", "n2ni", "n6i") else "")


def _offered(entry: Entry) -> Iterator[tuple[str, str]]:
    head = entry.parts[0]
    if entry.upos in ("ADJ", "DET"):
        yield "adjective", _stem(entry)
    elif entry.upos == "NOUN" and head.pt != "x":
        yield head.codles, head.marked
    elif entry.upos == "VERB":
        yield from (("participle", part.marked) for part in entry.parts if part.codles == "n6p1")
        if head.codles.startswith("v1"):
            yield from (("participle", head.marked + infix) for infix in ("āt", "ant"))
        else:
            yield "participle", head.marked + ("ient" if head.codles[:2] in ("v4", "v5") else "ent")


def _wanted(entry: Entry) -> Iterator[tuple[str, str]]:
    head = entry.parts[0]
    if entry.upos == "ADV" and len(entry.parts) > 1:
        yield from ((role, entry.parts[1].marked) for role in ("adjective", "participle"))
    elif entry.upos == "ADJ":
        yield "participle", head.marked
    elif entry.upos == "NOUN":
        if head.pt == "x":
            yield head.codles, head.marked
        if head.codles in _SUBSTANTIVES and (head.pt == "x" or head.gen == "n"):
            yield "adjective", _stem(entry)
