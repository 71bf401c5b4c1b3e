"""The errors that lemlat raises on purpose. Each message is one line: the cause, then the cure."""


class LemlatError(Exception):
    """Base class of every error that bad input or a bad database can cause."""


class DatabaseError(LemlatError):
    """The database is unreachable, empty, foreign, of another revision, or refused a statement."""


class InputError(LemlatError):
    """A file, word or option that the user gave cannot be used."""


class OutputError(LemlatError):
    """A result cannot be written where the user asked."""
