"""Spelling variants and exceptional forms: rows that join an entry, own or built in.

Each row names its lemma and its class itself, so that it goes on working if the entry goes. Its `notes`
say what the user asked for.
"""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from sqlalchemy import Connection

from lemlat.analysis.headwords import Headword
from lemlat.analysis.strict import Tables
from lemlat.db.ddl import cod_le, forme_ecc, lessario, tab_le
from lemlat.errors import InputError
from lemlat.lexicon import drafts, grammar, storage
from lemlat.lexicon.citations import Citation, latin, parse, plain
from lemlat.lexicon.storage import Row, RowSet
from lemlat.morphology import tags
from lemlat.morphology.engine import Lemma
from lemlat.morphology.features import parse_features
from lemlat.morphology.rows import CitationForm
from lemlat.morphology.spelling import fold, headword, plain_lemma, respell, shared_start
from lemlat.sources.grammar import places
from lemlat.sources.models import GENDERS

VARIANT, FORM = "variant: ", "form: "
_INVARIABLE = "I"
_FINITE, _WITH_TENSE, _DECLINED = "abcdef", "abcdefghjk", "jkr"


class Host(NamedTuple):
    """The entry that rows are to join."""

    entry: Headword
    head: Lemma
    stems: list[Row]
    #: The tags of its lemma, which show its gender and its voice.
    tags: list[str]
    #: The nominatives of its rows that a plain INSERT made.
    implied: list[CitationForm]

    @property
    def naming(self) -> Row:
        """The columns by which a row of lessario says whose it is."""
        codlem = "" if self.head.codlem in (_INVARIABLE, "*") else self.head.codlem
        own = {"codlem": codlem, "type": self.head.codmorf[tags.TYPE]} if codlem else {}
        first = self.stems[0]
        return {"n_id": first["n_id"], "src": first["src"], "clem": "k", "lem": self.head.lemma, **own}


def is_extra(row: Mapping[str, str | None]) -> bool:
    return (row["notes"] or "").startswith((VARIANT, FORM))


def host(connection: Connection, tables: Tables, entry: Headword) -> Host:
    [analyses] = tables.analyses([fold(entry.lemma)])
    own = [one for one in analyses if one.head.n_id == entry.n_id and not one.enclitic]
    if not own:
        raise ValueError(f"the entry {entry.n_id} does not accept its own lemma, so nothing can join it")
    stems = storage.among(connection, lessario.c.n_id, [entry.n_id])
    found = [one.head.codmorf + pattern.code for one in own for pattern in one.patterns]
    implied = [form for form in tables.store.bare.forms if form.stem.n_id == entry.n_id]
    return Host(entry, own[0].head, [row for row in stems if not is_extra(row)] or stems, found, implied)


def variant_rows(connection: Connection, to: Host, text: str) -> RowSet:
    """The rows of another spelling: a lemma that inflects as the entry does, or a whole citation."""
    citation = parse(text)
    if citation.forms or citation.classes or citation.gender or citation.pos:
        made = drafts.rows_of([_draft(to, citation)])
        kind = made.pop("lemmario")[0]["codmorf"][tags.POS]
        if to.head.codmorf[tags.POS] not in (kind, "X"):
            raise ValueError(f"it is not the same part of speech as {to.entry.lemma}")
        # It may be of another declension or conjugation than the entry.
        head = made["lessario"][0]
        naming = to.naming | {"codlem": head["codlem"] or drafts.codlem(head["codles"]), "type": head["type"]}
        naming["codlem"] = "" if naming["codlem"] == _INVARIABLE else naming["codlem"]
    else:
        made, naming = _respelled(connection, to, citation.lemmas[0]), to.naming
    made["lessario"] = [row | naming | {"notes": VARIANT + plain(text)} for row in made["lessario"]]
    return made


def _draft(to: Host, citation: Citation) -> drafts.Draft:
    """A noun's variant that names no gender has the entry's, if its declension allows."""
    if not citation.gender and to.head.gen in GENDERS and to.head.codmorf[tags.POS] == "N":
        with suppress(ValueError):
            return drafts.draft(replace(citation, gender=GENDERS[to.head.gen].replace(" ", "")))
    return drafts.draft(citation)


def _respelled(connection: Connection, to: Host, spelling: str) -> RowSet:
    """Copies of the entry's rows, changed as the spelling changes its lemma."""
    old, new = fold(to.entry.lemma), fold(spelling)
    if old == new:
        raise ValueError("it is the lemma itself: u and v, i and j, capitals and macrons need no variant")
    tail = min(shared_start(old[::-1], new[::-1]), min(len(old), len(new)) - shared_start(old, new))
    start, replacement = old[: len(old) - tail], headword(spelling)[: len(new) - tail]
    declined = to.head.codmorf[tags.POS] in "NAVP" and to.head.codmorf[tags.CATEGORY] != "P"

    def changed(row: Row, column: str) -> Row:
        text = replacement + fold(row[column])[len(start) :]
        return row | {column: fold(text), "marked": row["marked"] and respell(row["marked"], text)}

    def stored(rows: Iterable[Row]) -> list[Row]:
        return [{name: value for name, value in row.items() if name != "module"} for row in rows]

    stems = [changed(row, "les") for row in stored(to.stems) if fold(row["les"]).startswith(start)]
    if not stems or (declined and not tail) or not all(row["les"] for row in stems):
        raise ValueError(f"it differs from {to.entry.lemma} in its ending: give its whole citation")
    keys = [row["pr_key"] for row in stems]
    cited = stored(storage.among(connection, tab_le.c.les_id, keys))
    for form, row in product(to.implied, stems):
        if form.stem.pr_key == row["pr_key"]:
            row["codle"] = code = grammar.CODE + form.codle
            cited.append({"lemma": form.lemma, "codle": code, "les_id": row["pr_key"], "marked": None})
    listed = stored(storage.among(connection, forme_ecc.c.les_id, keys))
    rows = {
        "lessario": [row | {"head_id": None} for row in stems],
        "tab_le": [changed(row, "lemma") for row in cited if fold(row["lemma"]).startswith(start)],
        "forme_ecc": [row | {"add_lem": row["add_lem"] and storage.Stored(row["add_lem"])} for row in listed],
    }
    grammar.with_own_codes(rows, storage.read(connection, cod_le))
    return rows


def form_rows(to: Host, text: str) -> RowSet:
    """The rows of a whole form, given with its features: `deabus: dat abl pl`."""
    word, features = [*re.split(r"[\s:=,]+", plain(text), maxsplit=1), ""][:2]
    marked = latin(word)
    if not features and any(tag[tags.MOOD :].strip("-") for tag in to.tags):
        raise ValueError("give its features after it, as in 'deabus: dative ablative plural'")
    marked = marked[0].upper() + marked[1:] if to.entry.lemma[0].isupper() else marked
    stem = {"pr_key": 1, "les": fold(marked), "marked": marked, "codles": "fe", "gen": to.head.gen}
    stem |= {"pt": "", "spf": "", "codle": "", "a_gra": "", "notes": f"{FORM}{marked}: {features}"}
    listed = [{"les_id": 1, **places(to.head.codmorf + pattern)} for pattern in _patterns(to, features)]
    return {"lessario": [stem | to.naming], "forme_ecc": listed}


def _choices(features: str) -> dict[int, str]:
    """The codes that features allow at each place: `dative ablative` is two, `active subjunctive` one."""
    try:
        words = sorted(parse_features(features.replace("/", " ")))
    except InputError as error:
        raise ValueError(str(error)) from None
    sorts: dict[tuple[int, bool | str], str] = {}
    for word in words:
        for place in range(tags.DEGREE, tags.CATEGORY, -1):
            if codes := "".join(code for code, value in tags.VALUES[place].items() if _means(word, value)):
                sort = word.partition("=")[0] if "=" in word else word in ("active", "passive")
                sorts[place, sort] = sorts.get((place, sort), "") + codes
                break
    found: dict[int, str] = {}
    for (place, _), codes in sorts.items():
        found[place] = "".join(code for code in found.get(place, codes) if code in codes)
    return found


def _means(word: str, value: tags.Value) -> bool:
    label = value.label.replace("future perfect", "future-perfect").split()
    return "or" not in label and (word in label or word in value.feats.split("|"))


def _patterns(to: Host, features: str) -> list[str]:
    """What the features leave unsaid is the entry's own gender, or the present indicative of its voice."""
    given, pos = _choices(features), to.head.codmorf[tags.POS]
    needed: list[int] = []
    usual: dict[int, str] = {}
    if pos == "V":
        moods = given.get(tags.MOOD, "ab")
        deponent = to.tags[0][tags.MOOD] == "b"
        mood = moods[deponent and len(moods) > 1] if moods else ""
        given[tags.MOOD] = mood
        needed = [tags.NUMBER, tags.PERSON] if mood in _FINITE else []
        usual = {tags.TENSE: "4" if mood == "k" else "1"} if mood in _WITH_TENSE else {}
        if mood in _DECLINED:
            needed, usual[tags.GENDER] = [tags.CASE, tags.NUMBER], "mfn"
    elif pos in "NAP" and given.get(tags.CASE) != "r":
        needed = [tags.CASE, tags.NUMBER]
        own = "".join(dict.fromkeys(tag[tags.GENDER] for tag in to.tags))
        usual = {
            tags.GENDER: own if pos == "N" or own == "-" else "mfn",
            tags.DEGREE: to.tags[0][tags.DEGREE],
        }
    allowed = {*needed, *usual, tags.DEGREE, *([tags.MOOD, tags.CASE] if pos == "V" else [])}
    if pos == "V" and given[tags.MOOD] in _WITH_TENSE[:-2]:
        allowed -= {tags.CASE, tags.DEGREE}
    allowed |= {tags.CASE} if pos in "AP" else set()
    if missing := [tags.PLACE_NAMES[place].lower() for place in needed if place not in given]:
        raise ValueError(f"give its {' and '.join(missing)}")
    if set(given) - allowed or not all(given.values()):
        raise ValueError(f"no form of {to.entry.lemma} can have those features")
    choices = usual | given
    return list(map("".join, product(*(choices.get(place, "-") for place in range(tags.MOOD, 10)))))


def successors(tables: Tables, stems: Iterable[Row]) -> dict[str, str]:
    """For extras whose entry is gone, the n_id of the one entry that has their lemma and class or gender."""
    orphans = {row["n_id"]: row for row in stems}
    lemmas = [fold(plain_lemma(row["lem"])) for row in orphans.values()]
    found = {}
    for (n_id, row), lemma, readings in zip(orphans.items(), lemmas, tables.analyses(lemmas), strict=True):
        heads = [one.head for one in readings if one.head.n_id != n_id and not one.enclitic]
        alike = [head for head in heads if fold(plain_lemma(head.lemma)) == lemma]
        # A name is not the successor of a common noun.
        alike = [head for head in alike if (head.codmorf[tags.TYPE] == "p") == (row["type"] == "p")]
        n_ids = {head.n_id for head in alike if head.codlem == (row["codlem"] or _INVARIABLE)}
        n_ids = n_ids or {head.n_id for head in alike if head.gen == row["gen"] != ""}
        if len(n_ids) == 1:
            found[n_id] = n_ids.pop()
    return found


def orphans(connection: Connection, stems: Iterable[Row]) -> list[Row]:
    """Those of the rows that are extras of an entry which the database lacks."""
    extras = list(filter(is_extra, stems))
    there = storage.among(connection, lessario.c.n_id, (row["n_id"] for row in extras))
    hosts = {row["n_id"] for row in there if not is_extra(row)}
    return [row for row in extras if row["n_id"] not in hosts]
