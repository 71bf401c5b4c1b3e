"""Names for the one-letter codes in the places of a tag."""

#: The code of a place that does not apply, such as the tense of a noun.
UNSET = "-"


class Pos:
    """Place 1, the part of speech."""

    NOUN = "N"
    VERB = "V"
    ADJECTIVE = "A"
    PRONOUN = "P"
    ADVERB = "R"
    PREPOSITION = "S"
    CONJUNCTION = "C"
    INTERJECTION = "I"
    ABBREVIATION = "Y"
    INVARIABLE = "X"
    OTHER = "B"
    LOCUTION = "L"


class Type:
    """Place 2. Only the codes that the program asks about are named."""

    PROPER = "p"
    CARDINAL = "n"


class Category:
    """Place 3, the declension or conjugation. Only the codes that the program asks about are named."""

    THIRD_DECLENSION = "C"
    UNINFLECTED = "P"


class Mood:
    """Place 4, which holds the voice too."""

    ACTIVE_INDICATIVE = "a"
    PASSIVE_INDICATIVE = "b"
    ACTIVE_SUBJUNCTIVE = "c"
    PASSIVE_SUBJUNCTIVE = "d"
    ACTIVE_IMPERATIVE = "e"
    PASSIVE_IMPERATIVE = "f"
    ACTIVE_INFINITIVE = "g"
    PASSIVE_INFINITIVE = "h"
    ACTIVE_PARTICIPLE = "j"
    PASSIVE_PARTICIPLE = "k"
    GERUND = "m"
    ACTIVE_SUPINE = "p"
    PASSIVE_SUPINE = "q"
    GERUNDIVE = "r"


class Tense:
    """Place 5."""

    PRESENT = "1"
    IMPERFECT = "2"
    FUTURE = "3"
    PERFECT = "4"
    PLUPERFECT = "5"
    FUTURE_PERFECT = "6"


class Case:
    """Place 6. An adverb that is formed from an adjective counts as a case of it."""

    NOMINATIVE = "n"
    VOCATIVE = "v"
    ACCUSATIVE = "a"
    GENITIVE = "g"
    DATIVE = "d"
    ABLATIVE = "b"
    LOCATIVE = "l"
    ADVERBIAL = "r"


class Gender:
    """Place 7."""

    MASCULINE = "m"
    FEMININE = "f"
    NEUTER = "n"
    MASCULINE_OR_NEUTER = "1"
    MASCULINE_OR_FEMININE = "2"
    FEMININE_OR_NEUTER = "3"


class Number:
    """Place 8."""

    SINGULAR = "s"
    PLURAL = "p"


class Person:
    """Place 9."""

    FIRST = "1"
    SECOND = "2"
    THIRD = "3"


class Degree:
    """Place 10."""

    POSITIVE = "1"
    COMPARATIVE = "2"
    SUPERLATIVE = "3"
