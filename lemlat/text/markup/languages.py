"""What the language codes of XML and HTML say of a piece of text."""

from enum import Enum

_LATIN = ("la", "lat", "latin")
_GREEK = ("grc", "greek", "gr", "gk", "el", "ell", "gre")
#: Several languages, an undetermined one, or none.
_UNSAID = ("", "mul", "und", "zxx")


class Language(Enum):
    UNSAID = "unsaid"
    LATIN = "Latin"
    #: In its own letters or in Beta Code.
    GREEK = "Greek"
    OTHER = "other"

    @property
    def is_foreign(self) -> bool:
        return self in (Language.GREEK, Language.OTHER)


def language_of(code: str) -> Language:
    """From a code such as la, lat, en-GB or grc-Latn."""
    language, *subtags = code.strip().lower().replace("_", "-").split("-")
    if language in _UNSAID:
        return Language.UNSAID
    if language in _LATIN:
        return Language.LATIN
    return Language.GREEK if language in _GREEK and "latn" not in subtags else Language.OTHER
