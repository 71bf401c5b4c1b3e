"""Finds a successor for each n_id of a release that the lexicon no longer has, and writes retired_ids.tsv.

    python tools/retire_ids.py RELEASED.sqlite

RELEASED.sqlite is the built-in database of the last release. Run it after a change to the conversion that
merges entries or alters their ids. The successor is the entry that has most of the old one's stems.
"""

import argparse
from collections import Counter, defaultdict
from contextlib import closing
from pathlib import Path

from lemlat.base import seed
from lemlat.db.database import Database
from lemlat.db.opening import open_database
from lemlat.sources.edited.entries import removed

_STEMS = "SELECT n_id, les, substr(codles, 1, 2) FROM lessario WHERE module = 'base'"
_ENTRIES = "SELECT n_id, lemma, citation FROM lemmario WHERE module = 'base'"


class Lexicon:
    def __init__(self, database: Database) -> None:
        with closing(database.reader()) as session:
            entries = session.rows(_ENTRIES)
            stems = session.rows(_STEMS)
        self.lemmas = {n_id: lemma for n_id, lemma, _ in entries}
        self.citations = {n_id: citation for n_id, _, citation in entries}
        #: A stem is its letters with its declension or conjugation.
        self.stems: dict[str, set[tuple[str, str]]] = defaultdict(set)
        self.owners: dict[tuple[str, str], set[str]] = defaultdict(set)
        for n_id, les, group in stems:
            self.stems[n_id].add((les, group))
            self.owners[les, group].add(n_id)


def successor(n_id: str, old: Lexicon, new: Lexicon) -> str:
    shared = Counter(owner for stem in old.stems[n_id] for owner in new.owners[stem])
    same_lemma = [other for other, lemma in new.lemmas.items() if lemma == old.lemmas[n_id]]

    def likeness(other: str) -> tuple[int, bool, bool, bool, str]:
        same_capital = old.citations[n_id][0].isupper() == new.citations[other][0].isupper()
        return shared[other], same_capital, other in same_lemma, other not in old.lemmas, other

    return max([*shared, *same_lemma], key=likeness, default="")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("released", type=Path)
    old = Lexicon(Database(parser.parse_args().released))
    new = Lexicon(open_database())
    file = seed.folder() / "lexicon" / "retired_ids.tsv"
    lines = file.read_text(encoding="utf-8").splitlines()
    known = {row["n_id"] for row in [*removed(), *seed.table("lexicon/retired_ids.tsv")]}
    gone = sorted(set(old.lemmas) - set(new.lemmas) - known, key=old.lemmas.__getitem__)
    lines += [f"{n_id}\t{successor(n_id, old, new)}\t{old.citations[n_id]}" for n_id in gone]
    file.write_text("\n".join(lines) + "\n", encoding="utf-8")
    print(f"{len(gone):,} more ids are retired")


if __name__ == "__main__":
    main()
