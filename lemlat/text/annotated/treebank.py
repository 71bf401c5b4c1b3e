"""The XML of the Perseus treebanks and of Arethusa."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence

from lemlat.errors import InputError
from lemlat.text.annotated.tag_sets import Meaning, annotated, meanings, spaced
from lemlat.text.conllu import Row, Sentence
from lemlat.text.markup.xml_events import End, Start, events

_MOST_WORDS = 20_000
#: So many added words may stand above one another. More are a circle.
_MOST_ADDED_HEADS = 20
_FORM = re.compile(r"""\sform\s*=\s*(["'])\s*+(?P<value>.*?)\1""", re.DOTALL)
_CHARACTER = re.compile(r"&[^;]+;|.", re.DOTALL)
#: The attributes of a word that have a column, or are of no further use.
_USED = ("id", "form", "lemma", "postag", "head", "relation", "cite", "artificial", "insertion_id")
_ROOT = "0"


def sentences(pieces: Iterable[str], name: str) -> Iterator[Sentence]:
    attributes: Mapping[str, str] = {}
    words: list[Start] = []
    for event in events(pieces, name, with_source=True):
        if isinstance(event, Start) and event.name == "sentence":
            attributes = event.attributes
        elif isinstance(event, Start) and event.name == "word":
            words.append(event)
            if len(words) > _MOST_WORDS:
                raise InputError(
                    f"{name}, line {event.line}: a sentence of over {_MOST_WORDS:,} words; part it"
                )
        elif isinstance(event, End) and event.name == "sentence":
            if any(map(_is_written, words)):
                yield _sentence(attributes, words)
            words = []


def _is_written(word: Start) -> bool:
    """An annotator adds a word that the author leaves to be understood."""
    attributes = word.attributes
    is_added = "artificial" in attributes or "insertion_id" in attributes
    return bool(attributes.get("form", "").strip()) and not is_added


def _sentence(attributes: Mapping[str, str], words: Sequence[Start]) -> Sentence:
    """A word that was added is an empty node. DEPS then has the tree, and HEAD the nearest written word."""
    written = [word for word in words if _is_written(word)]
    added = [word for word in words if not _is_written(word)]
    ids = [str(number) for number in range(1, len(written) + 1)]
    ids += [f"{len(written)}.{number}" for number in range(1, len(added) + 1)]
    ordered = written + added
    new_ids = {word.attributes.get("id"): new for word, new in zip(ordered, ids, strict=True)}
    new_ids |= {_ROOT: _ROOT, None: "_"}
    heads = {
        new: new_ids.get(word.attributes.get("head"), "_") for word, new in zip(ordered, ids, strict=True)
    }
    rows = []
    latest_reference = ""
    for word, new in zip(ordered, ids, strict=True):
        reference = (
            _passage(word.attributes.get("cite", "")) or latest_reference or attributes.get("subdoc", "")
        )
        row = _row(word, new, reference if reference != latest_reference else "")
        latest_reference = reference
        relation = word.attributes.get("relation") or "_"
        if not row.is_empty_node:
            row = row._replace(head=_written_head(new, heads), deprel=relation)
        if added and heads[new] != "_":
            row = row._replace(deps=f"{heads[new]}:{relation}")
        rows.append(row)
    comments = {"sent_id": attributes.get("id"), "document_id": attributes.get("document_id")}
    lines = tuple(f"# {key} = {value}" for key, value in comments.items() if value)
    return Sentence(lines, tuple(spaced(rows)))


def _written_head(word_id: str, heads: dict[str, str]) -> str:
    head = heads[word_id]
    for _ in range(_MOST_ADDED_HEADS):
        if "." not in head:
            return head
        head = heads[head]
    return "_"


def _passage(cite: str) -> str:
    """The last part of a URN such as urn:cts:latinLit:phi0690.phi003:6.1."""
    first, *_ = cite.split() or [""]
    parts = first.split(":")
    return "".join(parts[4:5]) if parts[0] == "urn" else first


def _placed(row: Row, word: Start) -> Row:
    """The row with the place that its form has in the tag."""
    form = _FORM.search(word.source)
    start = word.offset + (form.start("value") if form else 0)
    ends = []
    if form and "&" in form["value"]:
        ends = [start + character.end() for character in _CHARACTER.finditer(form["value"])]
        ends += ends[-1:] * len(row.form)
    return row._replace(line=word.line, start=start, ends=tuple(ends[: len(row.form)]))


def _row(word: Start, word_id: str, reference: str) -> Row:
    attributes = word.attributes
    postag = attributes.get("postag", "")
    codes = meanings("treebank")
    parts = [codes.get(f"{place}:{letter}", Meaning()) for place, letter in enumerate(postag[:9], 1)]
    if parts and parts[0].upos == "CCONJ":
        relation, _, _ = attributes.get("relation", "").partition("_")
        parts.append(meanings("relation").get(relation, Meaning()))
    row = _placed(Row(word_id, attributes.get("form", "").strip() or "_", xpos=postag or "_"), word)
    others = {key: value for key, value in attributes.items() if key not in _USED}
    return annotated(row, attributes.get("lemma", ""), parts, {"Ref": reference, **others})
