"""Counts the built-in word-formation links, and draws a sample of the unchecked ones for judging.

python tools/sample_links.py [--size 400] [--seed 1] [--doubtful] [--db PATH_OR_URL]
"""

import argparse
import random

from lemlat import Derivations
from lemlat.base import seed
from lemlat.sources.formation import checked
from lemlat.sql import query

_GLOSS_LENGTH = 30


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, default=400)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--doubtful", action="store_true", help="draw doubtful links, not stated ones")
    parser.add_argument("--db")
    options = parser.parse_args()

    checked_ids = {row["n_id"] for row in seed.table(checked.FILE)}
    derivations = Derivations(options.db).find()
    unchecked = [derived for derived in derivations if derived.n_id not in checked_ids]
    stated = [derived for derived in unchecked if not derived.origin.doubtful]
    doubtful = [derived for derived in unchecked if derived.origin.doubtful]
    print(
        f"{len(derivations) - len(unchecked):,} checked, {len(stated):,} stated, {len(doubtful):,} doubtful"
    )

    rows = query("SELECT n_id, gloss FROM lemmas", options.db).rows
    glosses = {n_id: (gloss or "")[:_GLOSS_LENGTH] for n_id, gloss in rows}
    for derived in random.Random(options.seed).sample(doubtful if options.doubtful else stated, options.size):
        base_glosses = " + ".join(glosses[base.n_id] for base in derived.origin.bases)
        print(derived.lemma, glosses[derived.n_id], derived.origin, base_glosses, sep="\t")


if __name__ == "__main__":
    main()
