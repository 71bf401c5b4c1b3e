"""The data and code from which the built-in rows are made. When any changes, they must be made again."""

import hashlib
from pathlib import Path

from lemlat import __version__
from lemlat.base import seed
from lemlat.db.state import migrations_folder

_SEED_FILES = (
    "diphthongs.tsv",
    "grammar/*",
    "lexicon/**/*.t??",
    "prosody/affixes.tsv",
    "prosody/quantities.txt",
    "spelling.tsv",
    "word_formation*",
)
_CODE_FILES = (
    "base/diphthongs.py",
    "base/grouping.py",
    "base/seed.py",
    "morphology/*.py",
    "sources/*.py",
    "sources/builtin/*.py",
    "sources/builtin/collatinus_data/*.la",
    "sources/citations/*.py",
    "sources/edited/*.py",
    "sources/formation/*.py",
    "sources/meanings/*.py",
    "db/checksums.py",
    "db/fill.py",
    "provision/packaging.py",
)


def files() -> list[Path]:
    package = Path(__file__).parents[2]
    places = [(seed.folder(), pattern) for pattern in _SEED_FILES]
    places += [(package, pattern) for pattern in _CODE_FILES]
    places.append((migrations_folder(), "versions/*.py"))
    found = []
    for folder, pattern in places:
        found += sorted(folder.glob(pattern), key=Path.as_posix)
    return found


def checksum() -> str:
    digest = hashlib.sha256(__version__.encode())
    for file in files():
        digest.update(f"\0{file.name}\0".encode())
        digest.update(file.read_bytes())
    return digest.hexdigest()
