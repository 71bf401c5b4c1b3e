"""Tagged sentences as CoNLL-U, JSON Lines, CSV, or a table for people."""

import json
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from typing import Any, NamedTuple

from lemlat.base.escaping import csv_line, one_line
from lemlat.base.tabular import aligned
from lemlat.formats.for_people import short_gloss
from lemlat.formats.short_features import heading_for, in_words, is_deponent
from lemlat.morphology import tags
from lemlat.tagger.results import DOUBTFUL_BELOW, Choice, TaggedSentence, TaggedWord, shown
from lemlat.tagger.tagset import CORE
from lemlat.text import conllu, conllu_annotation
from lemlat.text.conllu_annotation import AnnotatedToken, AnnotatedWord

#: The table for people shows the best alternative to a doubtful choice, and any other that is this likely.
_SHOWN_ALTERNATIVE = 0.05
_WIDEST_COLUMN = 60
_DECIMALS = 4
_RANK_COMMENTS = ("# rank =", "# probability =")
_encode = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode


class Setting(NamedTuple):
    """What a sentence's output depends on, besides the sentence and its number."""

    file: str = ""
    #: Whether there may be several sequences for a sentence.
    ranked: bool = False
    doubt: float = DOUBTFUL_BELOW


class _CsvRow(NamedTuple):
    """Its fields are the columns."""

    file: str
    sentence: int
    rank: int
    word: int
    reference: str
    line: int
    start: int
    end: int
    form: str
    lemma: str
    upos: str
    feats: str
    eagles: str
    n_id: str
    via: str
    confidence: float
    next_lemma: str
    next_upos: str
    next_feats: str
    next_probability: float | None


def to_conllu(sentences: Iterable[TaggedSentence]) -> Iterator[str]:
    """CoNLL-U, a string for each sentence. One that came from CoNLL-U keeps its comments and syntax."""
    return written(sentences, "conllu", Setting())


def written(
    sentences: Iterable[TaggedSentence], layout: str, setting: Setting, before: int = 0
) -> Iterator[str]:
    """Each sentence in one of WRITERS' layouts, numbered after the `before` already written."""
    write = WRITERS[layout]
    number = before
    for sentence in sentences:
        if sentence.rank == 1:
            number += 1
        yield write(sentence, number, setting)


def header(layout: str) -> str:
    return csv_line(_CsvRow._fields) if layout == "csv" else ""


def file_heading(layout: str, name: str) -> str:
    """What goes before the sentences of one text among several."""
    if layout == "conllu":
        return f"# newdoc id = {one_line(name)}\n"
    if layout == "text":
        return f"== {one_line(name)} ==\n\n"
    return ""


def _words_and_enclitics(sentence: TaggedSentence) -> Iterator[TaggedWord]:
    for word in sentence.words:
        yield word
        if word.enclitic:
            yield word.enclitic


def _reference(sentence: TaggedSentence) -> str:
    return sentence.words[0].token.reference if sentence.words else ""


def _eagles(choice: Choice) -> str:
    """The reading's tag, unless the choice has overruled its inflection."""
    reading = choice.reading
    return reading.eagles if reading and _agree(reading.eagles, choice.features) else ""


@lru_cache(maxsize=1 << 14)
def _agree(eagles: str, features: str) -> bool:
    of_tag = tags.features(eagles)
    chosen = conllu.parse_features(features)
    return all(of_tag[name] == chosen[name] for name in CORE if name in of_tag and name in chosen)


def _conllu(sentence: TaggedSentence, number: int, setting: Setting) -> str:
    block = _conllu_as_written(sentence, number, setting)
    return unicodedata.normalize("NFC", block) if sentence.convention == "ud" else block


def _conllu_as_written(sentence: TaggedSentence, number: int, setting: Setting) -> str:
    id_suffix = f"-rank{sentence.rank}" if sentence.rank > 1 else ""
    ranking = {}
    if setting.ranked or sentence.rank > 1:
        ranking = {"rank": str(sentence.rank), "probability": f"{sentence.probability:.4g}"}
    if sentence.source:
        retagged = conllu_annotation.retagged(sentence.source, map(_annotated_word, sentence.words))
        comments = _given_comments(retagged.comments, id_suffix, ranking)
        return conllu.write(retagged._replace(comments=comments))
    if not sentence.words:
        return ""
    about = {
        "sent_id": f"{number}{id_suffix}",
        "text": one_line(sentence.text),
        "reference": one_line(_reference(sentence)),
        "speaker": one_line(sentence.words[0].token.speaker),
    }
    return conllu.write(
        conllu_annotation.new_sentence(about | ranking, map(_annotated_token, sentence.words))
    )


def _given_comments(comments: Iterable[str], id_suffix: str, ranking: dict[str, str]) -> tuple[str, ...]:
    """The comments that a sentence came with, and its rank in place of any earlier one."""
    kept = []
    for comment in comments:
        if id_suffix and comment.removeprefix("#").lstrip().startswith("sent_id"):
            kept.append(comment.rstrip() + id_suffix)
        elif not (ranking and comment.startswith(_RANK_COMMENTS)):
            kept.append(comment)
    return (*kept, *conllu_annotation.comment_lines(ranking))


def _annotated_token(word: TaggedWord) -> AnnotatedToken:
    first = _annotated_word(word)
    if word.enclitic:
        words = [first, _annotated_word(word.enclitic)]
        return AnnotatedToken(one_line(shown(word.token)), words, word.token.space_after)
    return AnnotatedToken(first.form, [first], word.token.space_after)


def _annotated_word(word: TaggedWord) -> AnnotatedWord:
    choice = word.choice
    reading = choice.reading
    confidence = None if word.token.kind == "punctuation" else word.confidence
    n_id = reading.n_id if reading else ""
    form = one_line(word.form)
    lemma = one_line(choice.lemma)
    return AnnotatedWord(
        form, lemma, choice.upos, _eagles(choice), choice.features, confidence, n_id, choice.via
    )


def _jsonl(sentence: TaggedSentence, number: int, setting: Setting) -> str:
    about_sentence: dict[str, Any] = {"file": setting.file, "sentence": number}
    if setting.ranked:
        about_sentence["rank"] = sentence.rank
        about_sentence["probability"] = float(f"{sentence.probability:.4g}")
    lines = []
    for word in sentence.words:
        token = word.token
        record = {
            "form": shown(token),
            **_word_record(word),
            "enclitic": word.enclitic and {"form": word.enclitic.form, **_word_record(word.enclitic)},
            **about_sentence,
            "line": token.line,
            "start": token.start,
            "end": token.end,
            "reference": token.reference or None,
        }
        if token.speaker:
            record["speaker"] = token.speaker
        lines.append(_encode(record) + "\n")
    return "".join(lines)


def _word_record(word: TaggedWord) -> dict[str, Any]:
    alternatives = [
        {**_choice_record(choice), "probability": round(probability, _DECIMALS)}
        for choice, probability in word.alternatives
    ]
    confidence = round(word.confidence, _DECIMALS)
    return {**_choice_record(word.choice), "confidence": confidence, "alternatives": alternatives}


def _choice_record(choice: Choice) -> dict[str, Any]:
    reading = choice.reading
    return {
        "lemma": choice.lemma,
        "upos": choice.upos,
        "feats": dict(choice.feats),
        "eagles": _eagles(choice) or None,
        "n_id": (reading and reading.n_id) or None,
        "via": choice.via or None,
    }


def _csv(sentence: TaggedSentence, number: int, setting: Setting) -> str:
    lines = []
    for word_number, word in enumerate(_words_and_enclitics(sentence), 1):
        token = word.token
        choice = word.choice
        next_best, its_probability = word.alternatives[0] if word.alternatives else (None, 0.0)
        row = _CsvRow(
            file=setting.file,
            sentence=number,
            rank=sentence.rank,
            word=word_number,
            reference=token.reference,
            line=token.line,
            start=token.start,
            end=token.end,
            form=word.form,
            lemma=choice.lemma,
            upos=choice.upos,
            feats=choice.features,
            eagles=_eagles(choice),
            n_id=choice.reading.n_id if choice.reading else "",
            via=choice.via,
            confidence=round(word.confidence, _DECIMALS),
            next_lemma=next_best.lemma if next_best else "",
            next_upos=next_best.upos if next_best else "",
            next_feats=next_best.features if next_best else "",
            next_probability=round(its_probability, _DECIMALS) if next_best else None,
        )
        lines.append(csv_line(row))
    return "".join(lines)


def _text(sentence: TaggedSentence, number: int, setting: Setting) -> str:
    label = _reference(sentence) or str(number)
    if setting.ranked:
        label += f", sequence {sentence.rank} ({sentence.probability:.3g})"
    words = (word for word in _words_and_enclitics(sentence) if word.token.kind != "punctuation")
    rows = [_table_row(word, setting.doubt) for word in words]
    lines = [one_line(f"[{label}] {sentence.text}"), *aligned(rows, widest=_WIDEST_COLUMN)]
    return "\n".join(lines) + "\n\n"


def _table_row(word: TaggedWord, doubt: float) -> list[str]:
    is_doubtful = word.confidence < doubt
    return [
        "?" if is_doubtful else " ",
        word.form,
        heading_for(word.lemma, word.choice.reading),
        word.upos,
        _features_in_words(word.choice),
        f"{word.confidence:4.0%}",
        "  ".join(filter(None, (_meaning(word.choice), _alternatives_in_words(word) if is_doubtful else ""))),
    ]


def _meaning(choice: Choice) -> str:
    """The first sense, which tells a word from its homonyms. A preposition has one for each case."""
    if choice.via == "guess":
        return "(a guess)"
    gloss = short_gloss(choice.reading) if choice.reading else ""
    if choice.upos != "ADP":
        gloss, _, _ = gloss.partition(";")
    return f"“{gloss}”" if gloss else ""


def _features_in_words(choice: Choice) -> str:
    return in_words(choice.features, is_deponent(choice.lemma, choice.upos, choice.reading))


def _alternatives_in_words(word: TaggedWord) -> str:
    phrases: list[str] = []
    for choice, probability in word.alternatives:
        if not phrases or probability >= _SHOWN_ALTERNATIVE:
            heading = heading_for(choice.lemma, choice.reading)
            description = f"{heading} {choice.upos} {_features_in_words(choice)}".rstrip()
            if _meaning(choice) != _meaning(word.choice):
                description = f"{description} {_meaning(choice)}".rstrip()
            phrases.append(f"{description} ({probability:.0%})")
    return "or " + "; ".join(phrases) if phrases else ""


WRITERS: dict[str, Callable[[TaggedSentence, int, Setting], str]] = {
    "conllu": _conllu,
    "jsonl": _jsonl,
    "csv": _csv,
    "text": _text,
}
