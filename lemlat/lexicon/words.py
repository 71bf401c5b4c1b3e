"""Decides what a citation describes: the kind of word, its stems and its principal parts."""

from collections.abc import Iterator
from typing import NamedTuple

from lemlat.lexicon import rules
from lemlat.lexicon.citations import Citation, Printed
from lemlat.lexicon.rules import Rule, shortened
from lemlat.morphology.spelling import fold, shared_start, unmarked
from lemlat.sources.entries import Description
from lemlat.sources.notation import Spelling

PROVENANCE = "user"
_GENDER_CODES = {"fm": "2", "mn": "1", "fn": "3", "fmn": "2"}
_GENDER_NAMES = {"m": "masculine", "f": "feminine", "n": "neuter", "mf": "masculine or feminine"}
_UPOS = {"conjunction": "CCONJ", "subjunction": "SCONJ", "particle": "PART"}
_PLURAL_GENITIVE = "um"
_EXAMPLES = "as in 'rosa, -ae, f.', 'fortis, -e', 'sono, -are, sonui, sonitum' or 'heri, adv.'"


class Understood(NamedTuple):
    word: Description
    #: What was assumed because the citation does not say.
    notes: list[str]


def understand(citation: Citation) -> Understood:
    """Raises ValueError, with the reason and the cure, if no rule fits."""
    if not (citation.forms or citation.classes or citation.pos or citation.gender):
        raise ValueError(f"a lemma alone is not enough: write it {_EXAMPLES}")
    for rule in filter(lambda rule: _may_apply(rule, citation), rules.citation_rules()):
        if found := (_verb if rule.pos == "verb" else _nominal)(rule, citation):
            return found
    lemma = unmarked(citation.lemmas[0])
    if citation.classes and not citation.forms:
        gender = f"{_GENDER_NAMES[citation.gender]} " if citation.gender in _GENDER_NAMES else ""
        raise ValueError(f"no {gender}lemma of that class ends as {lemma} does: check the class and gender")
    raise ValueError(f"its forms and labels fit no declension or conjugation: write it {_EXAMPLES}")


def _may_apply(rule: Rule, citation: Citation) -> bool:
    lemma = fold(citation.lemmas[0])
    if not lemma.endswith(rule.lemma) or citation.pos not in ("", rule.pos):
        return False
    if citation.classes and rule.inflection not in citation.classes:
        return False
    if citation.gender and citation.gender[0] not in rule.genders and citation.pos in ("", "noun"):
        return False
    if rule.needs == "labelled" and not citation.pos:
        return False
    if citation.forms:
        return bool(rule.second)
    if rule.pos == "adjective" and rule.needs and not citation.pos:
        return False
    if rule.pos == "verb" and citation.lemmas[0][0].isupper() and len(citation.classes) > 1:
        return False
    if rule.inflection == "0":
        return bool(citation.classes) or rule.needs == "labelled"
    if citation.plural and rule.pos == "noun":
        return rule.second.endswith(_PLURAL_GENITIVE)
    return rule.needs != "told" and (
        rule.needs != "asked" or bool(citation.classes) or citation.pos == "adjective"
    )


def _word(rule: Rule, citation: Citation, gender: str = "") -> Description:
    lemmas = [Spelling(lemma, index > 0) for index, lemma in enumerate(citation.lemmas)]
    code = _GENDER_CODES.get("".join(sorted(gender)), gender)
    upos = _UPOS.get(rule.pos, "")
    return Description(lemmas, rule.kind, code, upos=upos, gloss=citation.gloss, provenance=PROVENANCE)


def _is(form: Printed, stem: str, ending: str) -> bool:
    """Whether a form, whole or cut short, is this stem with this ending."""
    text = fold(form.text)
    return bool(ending) and len(text) >= len(ending) and (fold(stem) + ending).endswith(text)


def _nominal(rule: Rule, citation: Citation) -> Understood | None:
    lemma, (second, *rest) = citation.lemmas[0], citation.forms or [[]]
    gender = citation.gender or rule.usual if rule.pos == "noun" else ""
    if rule.genders == "n" and not gender:
        return None
    stems = list(dict.fromkeys(_stems(rule, lemma, gender, second)))
    if not stems or not rule.when.search(f"{_key(lemma)} {fold(stems[0])}"):
        return None
    if rest and not (len(rest) == 1 and _is(rest[0][0], stems[0], rule.third)):
        return None
    if rule.needs == "told" and rule.third and not rest:
        return None
    notes = []
    if rule.pos == "noun" and not citation.gender:
        if not (gender or citation.classes or lemma[0].isupper()):
            raise ValueError("it does not say what the word is: add a gender (m., f. or n.) or adj.")
        if rule.inflection != "0":
            notes.append(f"no gender is given, so it is taken as {_GENDER_NAMES[gender or 'mf']}")
    if not second and not citation.classes and rule.second:
        notes.append("its declension is a guess: give the genitive if that is wrong")
    elif not second and rule.own_stem:
        notes.append(f"its stem is a guess ({unmarked(stems[0])}-): give the genitive if that is wrong")
    elif rule.pos == "adjective" and rule.own_stem and not (rule.third or citation.pos or citation.classes):
        notes.append("it is taken as an adjective: give a gender if it is a noun")
    word = _word(rule, citation, gender)
    if rule.own_stem or rule.second == "is":
        word.stems = stems
    return Understood(word, notes)


def _key(lemma: str) -> str:
    return fold(lemma).capitalize() if lemma[0].isupper() else fold(lemma)


def _stems(rule: Rule, lemma: str, gender: str, second: list[Printed]) -> Iterator[str]:
    """The stems that the second form and its alternatives show; none if it does not fit the rule."""
    if not rule.own_stem:
        stem = shortened(lemma, len(rule.lemma))
        if stem and (not second or _is(second[0], stem, rule.second)):
            yield stem
        return
    guess = rules.guessed_stem(lemma, rule.inflection, gender)
    if not second:
        yield from filter(None, [guess])
    elif fold(second[0].text).endswith(rule.second):
        for form in second:
            if fold(form.text).endswith(rule.second):
                yield from filter(None, [_own_stem(lemma, form, rule.second, guess)])


def _own_stem(lemma: str, form: Printed, ending: str, guess: str | None) -> str | None:
    text = shortened(form.text, len(ending))
    if not form.hyphen and _is_whole(lemma, form.text):
        return text[0].upper() + text[1:] if lemma[0].isupper() else text.lower()
    if guess and _is(form, guess, ending):
        return shortened(guess, len(fold(text))) + text
    if not text:
        return None
    whole = rules.joined(lemma, form.text, "genitive", form.hyphen)
    return shortened(whole, len(ending)) if whole else None


def _is_whole(lemma: str, form: str) -> bool:
    """Whether a form with no hyphen is written out: regis is, but not the oris of `orator, oris`."""
    shared, size = shared_start(lemma, form), len(fold(lemma))
    return shared > 0 and (form[0].isupper() or len(fold(form)) > size or shared >= max(size - 2, 2))


def _verb(rule: Rule, citation: Citation) -> Understood | None:
    lemma, forms = citation.lemmas[0], list(citation.forms)
    stem = shortened(lemma, len(rule.lemma))
    if not stem or not rule.when.search(fold(lemma)):
        return None
    if forms and _is(forms[0][0], stem, rule.third) and (len(forms) > 1 or citation.classes):
        del forms[0]
    # The infinitive comes first, or in some countries last.
    places = [place for place in (0, -1) if forms and _is(forms[place][0], stem, rule.second)]
    if places:
        del forms[places[0]]
    elif not citation.classes:
        return None
    word = _word(rule, citation)
    for alternatives in forms:
        for index, form in enumerate(alternatives):
            _add_principal_part(word, stem, form, rare=index > 0)
    deponent = rule.lemma.endswith("r")
    participle = any(fold(one.text).endswith("us") for first in forms[:1] for one in first)
    if participle and word.supines and not deponent and rule.kind in ("verb2", "verb3"):
        word.kind = "semideponent"
    if deponent and word.perfects:
        return None
    notes = []
    if not forms and rule.inflection in ("v1", "v4"):
        notes.append("no principal parts are given, so they are taken as regular")
    elif not forms and rule.kind != "perfect":
        notes.append("no principal parts are given, so it has only the forms of the present stem")
    return Understood(word, notes)


def _add_principal_part(word: Description, stem: str, form: Printed, rare: bool) -> None:
    text = shortened(form.text, 1) if fold(form.text).endswith("it") else form.text
    written_out = not form.hyphen and shared_start(stem, text) >= min(2, len(fold(stem)))
    whole = text if written_out and len(fold(text)) > 2 else rules.joined(stem, text, "verb", form.hyphen)
    if not whole and form.hyphen:
        raise ValueError(f"cannot tell how -{unmarked(form.text)} joins the stem: write that form in full")
    whole = whole or text
    if fold(whole).endswith("i"):
        word.perfects.append(Spelling(shortened(whole, 1), rare))
    elif fold(whole).endswith(("turus", "surus", "turum", "surum")):
        word.more.append((Spelling(shortened(whole, 2), rare), "n6p2"))
    elif fold(whole).endswith(("um", "us")):
        word.supines.append(Spelling(shortened(whole, 2), rare))
    else:
        raise ValueError(f"{unmarked(form.text)} is neither a perfect nor a supine: write it {_EXAMPLES}")
