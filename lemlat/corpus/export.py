"""A stored text as CoNLL-U."""

from collections.abc import Iterator, Sequence

from lemlat.corpus.annotation import multiword_tokens
from lemlat.corpus.model import Text
from lemlat.corpus.rows import WordRow, by_token
from lemlat.text import conllu
from lemlat.text.conllu import Row, Sentence

#: The keys of MISC that we write: those of `lemlat tag`, and one that marks a user's choice.
_OURS = ("Confidence", "NId", "Via", "ChosenBy")


def sentence(text: Text, rows: Sequence[WordRow], given: str | None) -> str:
    """A sentence that came as CoNLL-U keeps its comments and its syntax, and is untouched if uncorrected."""
    if given and all(row.chosen_by == "imported" for row in rows):
        return given
    tokens = list(by_token(rows))
    if given:
        return conllu.write(_over(next(conllu.read(given.splitlines(keepends=True), text.name)), tokens))
    shown = "".join(_surface(token[0]) + " " * bool(token[0].space_after) for token in tokens).rstrip()
    number = rows[0].sentence
    about = {"newdoc id": text.name, "author": text.author, "work": text.work} if number == 1 else {}
    about |= {"sent_id": f"{'_'.join(text.name.split())}-{number}", "text": shown}
    lines: list[Row] = []
    done, reference = 0, ""
    for token in tokens:
        first = token[0]
        misc = [f"Ref={first.reference.replace('|', '/')}"] * (first.reference != reference)
        misc += ["SpaceAfter=No"] * (not first.space_after)
        lines += _lines(token, done + 1, Row("", _surface(first), misc="|".join(misc) or "_"), [])
        done, reference = done + len(token), first.reference
    comments = tuple(f"# {key} = {value}" for key, value in about.items() if value)
    return conllu.write(Sentence(comments, tuple(lines)))


def _surface(row: WordRow) -> str:
    return row.source if row.source.isprintable() else row.token


def _lines(token: Sequence[WordRow], first: int, surface: Row, old: Sequence[Row]) -> Iterator[Row]:
    """The lines of a token, numbered from `first`. Its words take over the syntax of the `old` ones."""
    if len(token) > 1:
        yield Row(f"{first}-{first + len(token) - 1}", surface.form, misc=_misc(surface.misc, {}))
    for part, row in enumerate(token):
        line, tagging = old[part] if part < len(old) else Row("", ""), row.tagging
        misc = surface.misc if len(token) == 1 else line.misc if len(old) > 1 else "_"
        confidence = "" if row.confidence is None else f"{row.confidence:.3f}"
        via = "" if tagging.via == "lexicon" else tagging.via
        ours = (confidence, tagging.n_id.replace("|", "/"), via, "user" * (row.chosen_by == "user"))
        yield line._replace(
            id=str(first + part),
            form=row.form if len(token) > 1 else surface.form,
            lemma=tagging.lemma,
            upos=tagging.upos,
            xpos=tagging.eagles,
            feats=tagging.feats,
            misc=_misc(misc, dict(zip(_OURS, ours, strict=True))),
        )


def _misc(given: str, ours: dict[str, str]) -> str:
    kept = [item for item in given.split("|") if item != "_" and item.partition("=")[0] not in _OURS]
    return "|".join([*(f"{key}={value}" for key, value in ours.items() if value), *kept]) or "_"


def _over(given: Sentence, tokens: Sequence[Sequence[WordRow]]) -> Sentence:
    """The given sentence with our readings. A split or a join moves the numbers of the words after it."""
    lines: list[Row] = []
    moved, done = {"0": "0"}, 0
    added: dict[str, str] = {}
    for (surface, old), token in zip(multiword_tokens(given), tokens, strict=True):
        moved |= {row.id: str(done + min(part, len(token))) for part, row in enumerate(old, 1)}
        if token[0].chosen_by == "imported":
            ranges = [surface._replace(id=f"{done + 1}-{done + len(old)}")] if surface is not old[0] else []
            lines += [*ranges, *(row._replace(id=moved[row.id]) for row in old)]
        else:
            lines += _lines(token, done + 1, surface, old)
            if old[0].head != "_":
                added |= {str(done + part + 1): str(done + 1) for part in range(len(old), len(token))}
        done += len(token)

    def renumbered(node: str) -> str:
        word, dot, rest = node.partition(".")
        return moved.get(word, word) + dot + rest

    lines += [row._replace(id=renumbered(row.id)) for row in given.rows if "." in row.id]
    for number, row in enumerate(lines):
        edges = (edge.partition(":") for edge in row.deps.split("|"))
        deps = "|".join(renumbered(head) + colon + relation for head, colon, relation in edges)
        lines[number] = row._replace(head=renumbered(row.head), deps=deps)
        if row.id in added:
            lines[number] = row._replace(head=added[row.id], deprel="dep")
    return Sentence(given.comments, tuple(sorted(lines, key=_order)))


def _order(row: Row) -> tuple[int, int]:
    if "-" in row.id:
        return int(row.id.partition("-")[0]), -1
    word, _, node = row.id.partition(".")
    return int(word), int(node or 0)
