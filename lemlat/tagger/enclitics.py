"""Parts a word from its enclitic. seed_data/enclitic_words.tsv says what the enclitics are as words."""

from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from lemlat.base import seed
from lemlat.errors import InputError
from lemlat.morphology.spelling import fold, search_key, shared_start, unmarked


class Enclitic(NamedTuple):
    """An enclitic as a word of its own."""

    #: With no letter lost: est, for the st of opust.
    form: str
    lemma: str
    upos: str
    feats: str

    @property
    def folded_lemma(self) -> str:
        return fold(self.lemma)


class Split(NamedTuple):
    host: str
    enclitic: str


@cache
def _by_spelling() -> Mapping[str, Enclitic]:
    found = {}
    for row in seed.table("enclitic_words.tsv"):
        spellings = row["forms"].split()
        for spelling in spellings:
            found[search_key(spelling)] = Enclitic(spellings[0], row["lemma"], row["upos"], row["feats"])
    return found


def listed_enclitic(spelling: str) -> Enclitic | None:
    return _by_spelling().get(search_key(spelling))


def whole_enclitics() -> list[str]:
    """The listed enclitics, with no letter lost."""
    return list(dict.fromkeys(enclitic.form for enclitic in _by_spelling().values()))


def is_elided(spelling: str) -> bool:
    """Whether it is an enclitic that has lost a letter, such as the st of opust."""
    return _in_full(spelling) != spelling


def _in_full(spelling: str) -> str:
    listed = listed_enclitic(spelling)
    if listed and search_key(listed.form) != search_key(spelling):
        return listed.form
    return spelling


def enclitic_name(form: str) -> str:
    """What a reading calls the enclitic that is spelled so: ve, for UE."""
    key = search_key(form)
    return "v" + key.removeprefix("u") if key.startswith("ue") else key


def split_enclitic(word: str, enclitic: str, whole_host: str | None = None) -> Split:
    """The two words of a token, with the letters that elision took from the enclitic: factum, est.

    `whole_host` is the first word as the tables spell it. With it, that word gets its letters back too:
    opust is opus, est. Without it, a word that does not end in the enclitic is an error.
    """
    written = cut(word, enclitic)
    is_intact = written is not None and search_key(written.enclitic) == search_key(_in_full(enclitic))
    if whole_host is not None and not is_intact:
        plain = unmarked(word)
        kept = shared_start(plain, whole_host)
        host = plain[:kept] + whole_host[kept:]
        return Split(host or word, _in_full(enclitic))
    if written is None:
        raise InputError(f"{word!r} does not end in {enclitic!r}: give the enclitic as the word spells it")
    return Split(written.host, _in_full(written.enclitic))


def cut(word: str, enclitic: str) -> Split | None:
    """The two parts of a word as it writes them. The enclitic may have lost its last letter: ego, n'."""
    whole = search_key(enclitic)
    shortened = whole[:-1]
    for ending in (whole, shortened + "'", shortened):
        if not search_key(word).endswith(ending):
            continue
        for start in reversed(range(1, len(word))):
            if word[start].isalpha() and search_key(word[start:]) == ending:
                return Split(word[:start].rstrip("'"), word[start:])
    return None
