"""Makes the rows of a whole form that is given with its features: `deabus: dative ablative plural`."""

import re
from dataclasses import dataclass, field
from functools import cache
from itertools import product
from typing import TypeAlias

from lemlat.db.layout import RowSet
from lemlat.errors import InputError
from lemlat.lexicon.extras import FORM_NOTE, Host
from lemlat.morphology import tags
from lemlat.morphology.codes import UNSET, Case, Mood, Pos, Tense
from lemlat.morphology.features import parse_features, properties
from lemlat.morphology.spelling import fold
from lemlat.morphology.tags import Tag
from lemlat.sources.citations import latin_word, plain_text, with_capital
from lemlat.sources.classes import WHOLE_FORM
from lemlat.sources.grammar import places

#: By the place of a tag, the codes that it may have.
_Codes: TypeAlias = dict[int, str]

_AFTER_THE_FORM = re.compile(r"[\s:=,]+")
#: The key by which the tags link to the form, until the database gives it another.
_FORM_KEY = 1

#: The places of a tag that differ between the forms of a word.
_PATTERN_PLACES = range(tags.MOOD, tags.DEGREE + 1)
_ALL_GENDERS = "mfn"


@dataclass(frozen=True)
class _Inflection:
    """The places of a tag that some kind of form has."""

    #: Those that the user must give.
    required: tuple[int, ...] = ()
    #: Those that have these codes unless the user gives others.
    defaults: _Codes = field(default_factory=dict)
    #: Any others that the user may give.
    optional: tuple[int, ...] = ()


def form_rows(host: Host, text: str) -> RowSet:
    """Raises ValueError, with the reason, for a form or features that the entry cannot have."""
    word, *rest = _AFTER_THE_FORM.split(plain_text(text), maxsplit=1)
    features = "".join(rest)
    form = latin_word(word)
    has_features = any(tag.inflection() for tag in host.lemma_tags)
    if has_features and not features:
        raise ValueError("give its features after it, as in 'deabus: dative ablative plural'")
    if host.entry.lemma[0].isupper():
        form = with_capital(form)
    stem = {
        "pr_key": _FORM_KEY,
        "les": fold(form),
        "marked": form,
        "codles": WHOLE_FORM,
        "gen": host.head.gen,
        "pt": "",
        "spf": "",
        "codle": "",
        "a_gra": "",
        "notes": f"{FORM_NOTE}{form}: {features}",
    }
    full_tags = [host.head.codmorf + pattern for pattern in _patterns(host, features)]
    return {
        "lessario": [stem | host.identifying_columns()],
        "forme_ecc": [{"les_id": _FORM_KEY} | places(tag) for tag in full_tags],
    }


def _patterns(host: Host, features: str) -> list[str]:
    """What the features leave unsaid is the entry's own gender, or the present indicative of its voice."""
    given = _given_codes(features)
    if host.codmorf.pos == Pos.VERB:
        given[tags.MOOD] = _mood(host, given)
        inflection = _verbal_inflection(given[tags.MOOD])
    else:
        inflection = _nominal_inflection(host, given)
    missing = [tags.PLACE_NAMES[place].lower() for place in inflection.required if place not in given]
    if missing:
        raise ValueError(f"give its {' and '.join(missing)}")
    allowed = {*inflection.required, *inflection.defaults, *inflection.optional}
    if not given.keys() <= allowed or not all(given.values()):
        raise ValueError(f"no form of {host.entry.lemma} can have those features")
    codes = inflection.defaults | given
    choices = [codes.get(place, UNSET) for place in _PATTERN_PLACES]
    return ["".join(pattern) for pattern in product(*choices)]


def _mood(host: Host, given: _Codes) -> str:
    """The first of the given moods that has the verb's own voice, or else the first. Empty if they clash."""
    moods = given.get(tags.MOOD, _codes(tags.MOOD, "indicative"))
    is_deponent = host.lemma_tags[0].mood == Mood.PASSIVE_INDICATIVE
    if is_deponent:
        for mood in moods:
            if mood in _codes(tags.MOOD, "passive"):
                return mood
    return moods[:1]


def _verbal_inflection(mood: str) -> _Inflection:
    tag = Tag(mood=mood)
    if tag.is_finite:
        return _Inflection(
            required=(tags.NUMBER, tags.PERSON), defaults={tags.TENSE: Tense.PRESENT}, optional=(tags.MOOD,)
        )
    if tag.is_infinitive:
        return _Inflection(defaults={tags.TENSE: Tense.PRESENT}, optional=(tags.MOOD,))
    if not tag.is_participle:
        return _Inflection(optional=(tags.MOOD, tags.CASE, tags.DEGREE))
    defaults = {tags.GENDER: _ALL_GENDERS}
    if mood == Mood.ACTIVE_PARTICIPLE:
        defaults[tags.TENSE] = Tense.PRESENT
    elif mood == Mood.PASSIVE_PARTICIPLE:
        defaults[tags.TENSE] = Tense.PERFECT
    return _Inflection(
        required=(tags.CASE, tags.NUMBER), defaults=defaults, optional=(tags.MOOD, tags.DEGREE)
    )


def _nominal_inflection(host: Host, given: _Codes) -> _Inflection:
    pos = host.codmorf.pos
    is_adverbial = given.get(tags.CASE) == Case.ADVERBIAL
    if is_adverbial and pos in (Pos.ADJECTIVE, Pos.PRONOUN):
        return _Inflection(optional=(tags.CASE, tags.DEGREE))
    if is_adverbial or pos not in (Pos.NOUN, Pos.ADJECTIVE, Pos.PRONOUN):
        return _Inflection(optional=(tags.DEGREE,))
    genders = "".join(dict.fromkeys(tag.gender for tag in host.lemma_tags))
    if pos != Pos.NOUN and genders != UNSET:
        genders = _ALL_GENDERS
    defaults = {tags.GENDER: genders, tags.DEGREE: host.lemma_tags[0].degree}
    return _Inflection(required=(tags.CASE, tags.NUMBER), defaults=defaults)


def _given_codes(text: str) -> _Codes:
    """The codes that features allow at each place.

    Features of one sort are alternatives, so `dative ablative` is two cases. Different sorts that share a
    place must all hold, so `active subjunctive` is one mood.
    """
    try:
        features = parse_features(text.replace("/", " "))
    except InputError as error:
        raise ValueError(str(error)) from None
    by_sort: dict[tuple[int, str], str] = {}
    for feature in sorted(features):
        # From the last place, since Aspect=Perf means a tense sooner than a participle.
        for place in reversed(_PATTERN_PLACES):
            if codes := _codes(place, feature):
                key = (place, _sort_of(feature))
                by_sort[key] = by_sort.get(key, "") + codes
                break
    given: _Codes = {}
    for (place, _), codes in by_sort.items():
        allowed_so_far = given.get(place, codes)
        given[place] = "".join(code for code in allowed_so_far if code in codes)
    return given


def _sort_of(feature: str) -> str:
    """What tells apart the features of one place: UD's name, or whether a grammar's word is a voice."""
    name, _, value = feature.partition("=")
    if value:
        return name
    return "voice" if feature in ("active", "passive") else "other"


@cache
def _codes(place: int, feature: str) -> str:
    """The codes at a place of a tag that have a parsed feature. None stands for two genders."""
    codes = ""
    for code in tags.VALUES[place]:
        tag = Tag.of(code.rjust(place + 1, UNSET))  # The other places are unset.
        if feature in properties(str(tag)) and len(tag.genders) <= 1:
            codes += code
    return codes
