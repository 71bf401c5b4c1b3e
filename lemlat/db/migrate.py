"""Runs Alembic's migrations inside the caller's transaction."""

from io import StringIO

from alembic import command
from alembic.config import Config
from sqlalchemy import Connection, MetaData

from lemlat.db.corpus_ddl import corpus_texts
from lemlat.db.state import migrations_folder


def all_tables() -> MetaData:
    """The tables of the grammar, the lexicon and the stored texts."""
    return corpus_texts.metadata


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
