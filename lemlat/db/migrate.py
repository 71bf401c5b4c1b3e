"""Runs Alembic's migrations inside the caller's transaction."""

from functools import cache
from importlib import import_module
from io import StringIO
from pathlib import Path

from alembic import command
from alembic.config import Config
from sqlalchemy import Connection, MetaData

from lemlat.db.state import migrations_folder
from lemlat.db.tables import metadata


@cache
def all_tables() -> MetaData:
    """Lemlat's tables, and those that each lemlat/db/*_tables.py adds."""
    for file in sorted(Path(__file__).parent.glob("*_tables.py")):
        import_module(f"lemlat.db.{file.stem}")
    return metadata


def _configuration(output: StringIO | None = None) -> Config:
    config = Config(output_buffer=output)
    config.set_main_option("script_location", str(migrations_folder()).replace("%", "%%"))
    return config


def migrate(connection: Connection, revision: str = "head") -> None:
    config = _configuration()
    config.attributes["connection"] = connection
    command.upgrade(config, revision)


def ddl(dialect: str) -> str:
    """The SQL that takes an empty "sqlite" or "postgresql" database through every migration."""
    config = _configuration(output := StringIO())
    config.attributes["dialect"] = dialect
    command.upgrade(config, "head", sql=True)
    return "\n".join(line.rstrip() for line in output.getvalue().strip().splitlines()) + "\n"
