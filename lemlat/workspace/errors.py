"""The refusal that only a workspace has."""

from lemlat.errors import InputError


class NotFoundError(InputError):
    """The text or the lemma that was asked for is not there."""
