"""The precision of each rule of seed_data/derivatives.tsv: python tools/measure_derivatives.py [--db DB]

The rules are tried on the lexicon's rare entries, as if those were unknown. A base is right if the lexicon's
links put it in the entry's family. An entry that the lexicon derives from nothing is not counted.
"""

import argparse
from typing import NamedTuple

from lemlat.analysis.fallbacks import derivatives
from lemlat.analysis.strict import Tables
from lemlat.db.opening import open_database
from lemlat.morphology.spelling import fold
from lemlat.sql import query

RARE_ENTRIES = "SELECT headword, upostag FROM lemmario WHERE frequency <= 5"
LINKS = """SELECT derived.headword, base.headword FROM lemmas_wfr
JOIN lemmario derived ON derived.id_lemma = o_id_lemma JOIN lemmario base ON base.id_lemma = i_id_lemma"""


class RareEntry(NamedTuple):
    lemma: str
    upos: str


def ancestors(lemma: str, bases: dict[str, set[str]]) -> set[str]:
    """The lemma and all that it is derived from."""
    found = {lemma}
    while further := {base for known in found for base in bases.get(known, ())} - found:
        found |= further
    return found


def judge_prefix(
    prefix: derivatives.Prefix, entries: list[RareEntry], bases: dict[str, set[str]], tables: Tables
) -> list[bool]:
    rests = {entry: prefix.rest(fold(entry.lemma)) for entry in entries if entry.upos == prefix.upos}
    known = tables.readings_by_word(filter(None, rests.values()))
    verdicts = []
    for entry, rest in rests.items():
        fitting = [base for base in known.get(rest, ()) if prefix.takes(base)]
        if fitting and entry.lemma in bases:
            verdicts.append(is_kin(entry.lemma, max(fitting, key=lambda base: base.frequency).lemma, bases))
    return verdicts


def judge_suffix(
    suffix: derivatives.Suffix, entries: list[RareEntry], bases: dict[str, set[str]], tables: Tables
) -> list[bool]:
    lemmas = {(entry.lemma, entry.upos) for entry in entries if entry.lemma in bases}
    guessed = derivatives.bases_by_suffix(lemmas, [suffix], tables)
    return [is_kin(lemma, base, bases) for (lemma, _), base in guessed.items()]


def is_kin(lemma: str, base: str, bases: dict[str, set[str]]) -> bool:
    return not ancestors(lemma, bases).isdisjoint(ancestors(base, bases))


def print_share(label: str, verdicts: list[bool]) -> None:
    share = f"{sum(verdicts) / len(verdicts):.1%}" if verdicts else "-"
    print(label, len(verdicts), share, sep="\t")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--db")
    options = parser.parse_args()
    tables = Tables(open_database(options.db))
    entries = [RareEntry(*row) for row in query(RARE_ENTRIES, options.db).rows]
    bases: dict[str, set[str]] = {}
    for lemma, base in query(LINKS, options.db).rows:
        bases.setdefault(lemma, set()).add(base)

    verdicts = {}
    for prefix in derivatives.prefixes():
        verdicts[f"{prefix.letters}- {prefix.upos}"] = judge_prefix(prefix, entries, bases, tables)
    for suffix in derivatives.suffixes():
        verdicts[f"-{suffix.letters} {suffix.upos}"] = judge_suffix(suffix, entries, bases, tables)
    for label, of_rule in verdicts.items():
        print_share(label, of_rule)
    print_share("all", [verdict for of_rule in verdicts.values() for verdict in of_rule])


if __name__ == "__main__":
    main()
