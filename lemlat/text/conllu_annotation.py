"""Puts lemlat's annotation into CoNLL-U: into a new sentence, or over one that was read from a file."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from lemlat.text.conllu import NO_SPACE, Row, Sentence, WrittenToken

#: The keys of MISC that belong to an annotation, and that a new one replaces.
_OWN_KEYS = ("Confidence", "NId", "Via", "ChosenBy")


class AnnotatedWord(NamedTuple):
    form: str
    lemma: str
    upos: str
    eagles: str
    feats: str
    confidence: float | None = None
    n_id: str = ""
    via: str = ""
    chosen_by_user: bool = False


class AnnotatedToken(NamedTuple):
    #: As the text has it, with any enclitic.
    form: str
    words: Sequence[AnnotatedWord]
    space_after: bool
    #: Empty unless a new line, chapter or the like is to be marked here.
    reference: str = ""


def new_sentence(comments: Mapping[str, str], tokens: Iterable[AnnotatedToken]) -> Sentence:
    """A sentence with no syntax. A comment with an empty value is left out."""
    rows: list[Row] = []
    number = 1
    for token in tokens:
        misc = []
        if token.reference:
            misc.append(_item("Ref", token.reference))
        if not token.space_after:
            misc.append(NO_SPACE)
        rows += _token_rows(number, token.form, misc, token.words)
        number += len(token.words)
    return Sentence(comment_lines(comments), tuple(rows))


def comment_lines(comments: Mapping[str, str]) -> tuple[str, ...]:
    return tuple(f"# {key} = {value}" for key, value in comments.items() if value)


def retagged(given: Sentence, words: Iterable[AnnotatedWord]) -> Sentence:
    """The given sentence with a new annotation for each of its words. All else stays."""
    remaining = iter(words)
    rows = []
    for row in given.rows:
        if row.is_word:
            word = next(remaining)
            misc = _foreign_items(row) + _own_items(word)
            row = _with_syntax_of(row, _word_row(row.id, row.form, word, misc))
        rows.append(row)
    return Sentence(given.comments, tuple(rows))


def revised(given: Sentence, changes: Sequence[Sequence[AnnotatedWord] | None]) -> Sentence:
    """The given sentence with new words for each of its written tokens, or None for one that stays.

    A token that is split or joined moves the numbers of the words after it, and the syntax follows.
    """
    pairs = list(zip(given.written_tokens(), changes, strict=True))
    sizes = [len(words or token.words) for token, words in pairs]
    numbering = _Renumbering(given.written_tokens(), sizes)
    rows = [numbering.moved(row) for row in given.rows if row.is_empty_node]
    number = 1
    for (token, words), size in zip(pairs, sizes, strict=True):
        moved = [numbering.moved(row) for row in token.words]
        if words:
            rows += _revised_rows(number, token.surface, moved, words)
        elif token.surface.is_range:
            rows += [token.surface._replace(id=_range_id(number, size)), *moved]
        else:
            rows += moved
        number += size
    return Sentence(given.comments, tuple(sorted(rows, key=_order)))


class _Renumbering:
    """The new ids of a sentence's words, once its tokens have these numbers of words."""

    def __init__(self, tokens: Sequence[WrittenToken], sizes: Sequence[int]) -> None:
        self._new_ids: dict[str, str] = {}
        words_before = 0
        for token, size in zip(tokens, sizes, strict=True):
            for part, row in enumerate(token.words, 1):
                # A word that is joined to the one before it takes that one's id.
                self._new_ids[row.id] = str(words_before + min(part, size))
            words_before += size

    def moved(self, row: Row) -> Row:
        edges = (edge.partition(":") for edge in row.deps.split("|"))
        deps = "|".join(self._new_id(head) + colon + relation for head, colon, relation in edges)
        return row._replace(id=self._new_id(row.id), head=self._new_id(row.head), deps=deps)

    def _new_id(self, old: str) -> str:
        word, dot, empty_node = old.partition(".")
        return self._new_ids.get(word, word) + dot + empty_node


def _revised_rows(first: int, surface: Row, old: Sequence[Row], words: Sequence[AnnotatedWord]) -> list[Row]:
    """The rows of a token whose words take over the syntax of the `old` ones."""
    misc_of_words = [_foreign_items(row) for row in old] if len(old) > 1 else []
    rows = _token_rows(first, surface.form, _foreign_items(surface), words, misc_of_words)
    old_rows = iter(old)
    has_syntax = old[0].head != "_"
    for index, row in enumerate(rows):
        if row.is_range:
            continue
        if old_row := next(old_rows, None):
            rows[index] = _with_syntax_of(old_row, row)
        elif has_syntax:
            # An enclitic that has just been split off hangs from its host.
            rows[index] = row._replace(head=str(first), deprel="dep")
    return rows


def _token_rows(
    first: int,
    form: str,
    misc: list[str],
    words: Sequence[AnnotatedWord],
    misc_of_words: Sequence[list[str]] = (),
) -> list[Row]:
    """The rows of a token, numbered from `first`. With several words, one more row spans them."""
    if len(words) == 1:
        [word] = words
        return [_word_row(str(first), form, word, _own_items(word) + misc)]
    rows = [Row(_range_id(first, len(words)), form, misc="|".join(misc) or "_")]
    for part, word in enumerate(words):
        kept = misc_of_words[part] if part < len(misc_of_words) else []
        rows.append(_word_row(str(first + part), word.form, word, _own_items(word) + kept))
    return rows


def _word_row(word_id: str, form: str, word: AnnotatedWord, misc: list[str]) -> Row:
    xpos = word.eagles or "_"
    return Row(word_id, form, word.lemma, word.upos, xpos, word.feats, "_", "_", "_", "|".join(misc) or "_")


def _with_syntax_of(old: Row, new: Row) -> Row:
    return new._replace(head=old.head, deprel=old.deprel, deps=old.deps)


def _range_id(first: int, size: int) -> str:
    return f"{first}-{first + size - 1}"


def _own_items(word: AnnotatedWord) -> list[str]:
    items = []
    if word.confidence is not None:
        items.append(f"Confidence={word.confidence:.3f}")
    if word.n_id:
        items.append(_item("NId", word.n_id))
    if word.via not in ("", "lexicon"):
        items.append(f"Via={word.via}")
    if word.chosen_by_user:
        items.append("ChosenBy=user")
    return items


def _foreign_items(row: Row) -> list[str]:
    """What a row's MISC column holds besides an annotation of ours."""
    items = (item for item in row.misc.split("|") if item not in ("", "_"))
    return [item for item in items if item.partition("=")[0] not in _OWN_KEYS]


def _item(key: str, value: str) -> str:
    return f"{key}={value.replace('|', '/')}"


def _order(row: Row) -> tuple[int, int]:
    """A range stands before its first word, and an empty node after its word."""
    if row.is_range:
        return row.range_start, -1
    word, _, empty_node = row.id.partition(".")
    return int(word), int(empty_node or 0)
