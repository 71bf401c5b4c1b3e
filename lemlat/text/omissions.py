"""What a reader leaves out of a file, so that the user can be told in one line."""

#: What a message calls the words that an editor or a scribe has struck out.
DELETIONS = "deletions"
#: What is left out without a word, since nobody would take it for text.
UNREMARKED = ""
LEFT_OUT = "left out"


class Omissions:
    def __init__(self) -> None:
        self._counts: dict[str, int] = {}

    def __len__(self) -> int:
        return sum(self._counts.values())

    def add(self, kind: str) -> None:
        """Count one more part of a kind, such as "notes"."""
        if kind != UNREMARKED:
            self._counts[kind] = self._counts.get(kind, 0) + 1

    def summary(self) -> str:
        """Empty if nothing was left out."""
        if not self._counts:
            return ""
        kinds = [f"{kind} ({count:,})" for kind, count in self._counts.items()]
        cure = "; --keep-deleted reads the deletions" if DELETIONS in self._counts else ""
        return f"{LEFT_OUT} {', '.join(kinds)}{cure}"
