"""Opens, makes, upgrades and describes a database, or fills one from a Lemlat dump."""

from lemlat.db.opening import open_database
from lemlat.provision.changes import Outcome, import_dump, initialise, upgrade
from lemlat.provision.description import Description, describe
from lemlat.provision.progress import Progress as Progress

__all__ = ["Description", "Outcome", "describe", "import_dump", "initialise", "open_database", "upgrade"]
