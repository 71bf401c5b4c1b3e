"""Tagged sentences as CoNLL-U, JSON Lines, CSV, or a table for people."""

import json
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from typing import Any, NamedTuple

from lemlat.base.escaping import csv_line, one_line
from lemlat.base.tabular import padded, width
from lemlat.morphology import tags
from lemlat.tagger.labels import CORE
from lemlat.tagger.results import DOUBTFUL_BELOW, Choice, TaggedSentence, TaggedWord, shown
from lemlat.text import conllu

_SHOWN_ALTERNATIVE = 0.05
_OWN_MISC = ("Confidence=", "NId=", "Via=")
_OWN_COMMENTS = ("# rank =", "# probability =")
_COLUMNS = (
    *(
        "file",
        "sentence",
        "rank",
        "word",
        "reference",
        "line",
        "start",
        "end",
        "form",
        "lemma",
        "upos",
        "feats",
    ),
    *("eagles", "n_id", "via", "confidence", "next_lemma", "next_upos", "next_feats", "next_probability"),
)
_encode = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode


class Setting(NamedTuple):
    """What a sentence's output depends on, besides the sentence and its number."""

    file: str = ""
    #: Whether there may be several sequences for a sentence.
    ranked: bool = False
    doubt: float = DOUBTFUL_BELOW


def to_conllu(sentences: Iterable[TaggedSentence]) -> Iterator[str]:
    """CoNLL-U, a string for each sentence. One that came from CoNLL-U keeps its comments and syntax."""
    return written(sentences, "conllu", Setting())


def written(
    sentences: Iterable[TaggedSentence], layout: str, setting: Setting, before: int = 0
) -> Iterator[str]:
    """Each sentence in one of WRITERS' layouts, numbered after the `before` already written."""
    write = WRITERS[layout]
    for sentence in sentences:
        before += sentence.rank == 1
        yield write(sentence, before, setting)


def header(layout: str) -> str:
    return csv_line(_COLUMNS) if layout == "csv" else ""


def file_heading(layout: str, name: str) -> str:
    """What goes before the sentences of one text among several."""
    return {"conllu": "# newdoc id = {}\n", "text": "== {} ==\n\n"}.get(layout, "").format(one_line(name))


def _parts(sentence: TaggedSentence) -> Iterator[TaggedWord]:
    for word in sentence.words:
        yield word
        if word.enclitic:
            yield word.enclitic


def _eagles(choice: Choice) -> str:
    """The reading's tag, unless the choice has overruled its inflection."""
    return _agreeing(choice.reading.eagles, choice.features) if choice.reading else ""


@lru_cache(maxsize=1 << 14)
def _agreeing(eagles: str, features: str) -> str:
    own, chosen = tags.features(eagles), conllu.parse_features(features)
    return eagles if all(own[name] == chosen[name] for name in CORE if name in own and name in chosen) else ""


def _misc(word: TaggedWord) -> str:
    if word.token.kind == "punctuation":
        return ""
    misc, reading = f"Confidence={word.confidence:.3f}", word.choice.reading
    if reading is None:
        return misc
    if reading.n_id:
        misc += "|NId=" + reading.n_id.replace("|", "/")
    return misc if reading.via == "lexicon" else f"{misc}|Via={reading.via}"


def _row(number: int, word: TaggedWord, spaced: bool) -> str:
    choice, misc = word.choice, _misc(word)
    if not spaced:
        misc = misc + "|SpaceAfter=No" if misc else "SpaceAfter=No"
    form, lemma = word.form, choice.lemma
    if not (form.isalpha() and lemma.isalpha()):
        form, lemma = one_line(form) or "_", one_line(lemma) or "_"
    xpos = _eagles(choice) or "_"
    return f"{number}\t{form}\t{lemma}\t{choice.upos}\t{xpos}\t{choice.features}\t_\t_\t_\t{misc or '_'}\n"


def _rank_comments(sentence: TaggedSentence, setting: Setting) -> list[str]:
    if not setting.ranked and sentence.rank == 1:
        return []
    return [f"# rank = {sentence.rank}", f"# probability = {sentence.probability:.4g}"]


def _conllu(sentence: TaggedSentence, number: int, setting: Setting) -> str:
    suffix = f"-rank{sentence.rank}" if sentence.rank > 1 else ""
    if sentence.source:
        return _filled(sentence, sentence.source, suffix, setting)
    if not sentence.words:
        return ""
    lines = [f"# sent_id = {number}{suffix}\n# text = {one_line(sentence.text)}\n"]
    if reference := sentence.words[0].token.reference:
        lines.append(f"# reference = {one_line(reference)}\n")
    lines += [comment + "\n" for comment in _rank_comments(sentence, setting)]
    count = 0
    for word in sentence.words:
        count += 1
        spaced = word.token.space_after
        if word.enclitic:
            misc = "_" if spaced else "SpaceAfter=No"
            lines.append(f"{count}-{count + 1}\t{one_line(shown(word.token))}\t_\t_\t_\t_\t_\t_\t_\t{misc}\n")
            lines += (_row(count, word, True), _row(count + 1, word.enclitic, True))
            count += 1
        else:
            lines.append(_row(count, word, spaced))
    return "".join(lines) + "\n"


def _filled(sentence: TaggedSentence, source: conllu.Sentence, suffix: str, setting: Setting) -> str:
    """The sentence as it was read, with new lemmas, tags and features."""
    words, rows = iter(sentence.words), []
    for row in source.rows:
        if row.is_word:
            word = next(words)
            kept = [item for item in row.misc.split("|") if item != "_" and not item.startswith(_OWN_MISC)]
            choice, misc = word.choice, "|".join(filter(None, (*kept, _misc(word))))
            row = conllu.Row(
                *row[:2], choice.lemma, choice.upos, _eagles(choice), choice.features, *row[6:9], misc
            )
        rows.append(row)
    added = _rank_comments(sentence, setting)
    comments = (
        comment.rstrip() + suffix if suffix and comment[1:].lstrip().startswith("sent_id") else comment
        for comment in source.comments
        if not (added and comment.startswith(_OWN_COMMENTS))
    )
    return conllu.write(conllu.Sentence((*comments, *added), tuple(rows)))


def _chosen(choice: Choice) -> dict[str, Any]:
    reading = choice.reading
    return {
        "lemma": choice.lemma,
        "upos": choice.upos,
        "feats": dict(choice.feats),
        "eagles": _eagles(choice) or None,
        "n_id": (reading and reading.n_id) or None,
        "via": reading.via if reading else None,
    }


def _decided(word: TaggedWord) -> dict[str, Any]:
    return {
        **_chosen(word.choice),
        "confidence": round(word.confidence, 4),
        "alternatives": [{**_chosen(other), "probability": round(p, 4)} for other, p in word.alternatives],
    }


def _jsonl(sentence: TaggedSentence, number: int, setting: Setting) -> str:
    common: dict[str, Any] = {"file": setting.file, "sentence": number}
    if setting.ranked:
        common |= {"rank": sentence.rank, "probability": float(f"{sentence.probability:.4g}")}
    lines = []
    for word in sentence.words:
        token = word.token
        enclitic = word.enclitic and {"form": word.enclitic.form, **_decided(word.enclitic)}
        place = {
            "line": token.line,
            "start": token.start,
            "end": token.end,
            "reference": token.reference or None,
        }
        lines.append(
            _encode({"form": shown(token), **_decided(word), "enclitic": enclitic, **common, **place})
        )
    return "".join([line + "\n" for line in lines])


def _csv(sentence: TaggedSentence, number: int, setting: Setting) -> str:
    lines = []
    for count, word in enumerate(_parts(sentence), 1):
        token, choice, reading = word.token, word.choice, word.choice.reading
        other = next(((*one[:3], round(p, 4)) for one, p in word.alternatives), ("",) * 4)
        place = (
            setting.file,
            number,
            sentence.rank,
            count,
            token.reference,
            token.line,
            token.start,
            token.end,
        )
        origin = (_eagles(choice), reading.n_id, reading.via) if reading else ("",) * 3
        lines.append(csv_line((*place, word.form, *choice[:3], *origin, round(word.confidence, 4), *other)))
    return "".join(lines)


def _text(sentence: TaggedSentence, number: int, setting: Setting) -> str:
    rows = []
    for word in _parts(sentence):
        if word.token.kind == "punctuation":
            continue
        doubtful = word.confidence < setting.doubt
        others = (
            f"{one.lemma} {one.upos} {in_words(one.features)}".rstrip() + f" ({p:.0%})"
            for n, (one, p) in enumerate(word.alternatives)
            if doubtful and (n == 0 or p >= _SHOWN_ALTERNATIVE)
        )
        cells = (word.form, word.lemma, word.upos, in_words(word.choice.features), f"{word.confidence:4.0%}")
        rows.append(["?" if doubtful else " ", *map(one_line, (*cells, "; ".join(others)))])
    sizes = [min(max(map(width, column)), 60) for column in zip(*rows, strict=True)]
    label = (sentence.words and sentence.words[0].token.reference) or str(number)
    if setting.ranked:
        label += f", sequence {sentence.rank} ({sentence.probability:.3g})"
    lines = [one_line(f"[{label}] {sentence.text}")]
    for *row, others_shown in rows:
        lines.append("  ".join(map(padded, row, sizes)) + (f"  or {others_shown}" if others_shown else ""))
    return "\n".join(lines) + "\n\n"


_TENSES = {
    **{("Imp", "Pres"): "pres", ("Imp", "Past"): "impf", ("Imp", "Fut"): "fut", ("Imp", None): "pres"},
    **{
        ("Perf", "Past"): "perf",
        ("Perf", "Pqp"): "plupf",
        ("Perf", "Fut"): "futperf",
        ("Perf", None): "perf",
    },
}
_SHORT = {
    "Sub": "subj",
    "Imp": "imper",
    "Sing": "sg",
    "Plur": "pl",
    "Cmp": "comp",
    "Abs": "superl",
    "Yes": "abbr",
}


@lru_cache(maxsize=1 << 12)
def in_words(features: str) -> str:
    """Features as a grammar abbreviates them: `perf ind act 3 sg`."""
    feats = conllu.parse_features(features)
    form = feats.get("VerbForm")
    if form in ("Gdv", "Sup"):
        start = ["supine" if form == "Sup" else "gerundive" if "Case" in feats else "gerund"]
    elif form:
        tense = _TENSES.get((feats.get("Aspect", ""), feats.get("Tense")), feats.get("Tense", "fut"))
        start = [tense, feats.get("Mood", form), feats.get("Voice", "")]
    else:
        start = []
    rest = (feats.get(name, "") for name in ("Person", "Case", "Number", "Gender", "Degree", "Abbr"))
    return " ".join(_SHORT.get(value, value.lower().replace(",", "/")) for value in (*start, *rest) if value)


WRITERS: dict[str, Callable[[TaggedSentence, int, Setting], str]] = {
    "conllu": _conllu,
    "jsonl": _jsonl,
    "csv": _csv,
    "text": _text,
}
