"""Names for Lemlat's codes, as far as the making of entries asks about them.

seed_data/grammar/classes.tsv defines the inflection classes, whose codes Lemlat calls CODLES.
"""

#: A form that is listed whole, with its tags in forme_ecc.
WHOLE_FORM = "fe"

# Nouns
INDECLINABLE_NOUN = "nx"
GREEK_NOUN_IN_OS = "n2e"
GREEK_NOUN_IN_O = "n3o"
#: The third declension, by its genitive plural.
THIRD_WITH_UM = "n31"
THIRD_WITH_IUM = "n32"
THIRD_WITH_UM_OR_IUM = "n3"
#: Its Greek classes, the commonest first.
GREEK_THIRD = ("n3e", "n3is", "n3il", "n3es")
#: The classes of nouns that an adjective yields when it is used as a noun.
FROM_ADJECTIVES = frozenset(["n1", "n2", "n2i", "n2n", "n2ni", "n3n2", "n32"])

#: The classes whose endings begin with an i that belongs to the word: fil-ius, ingen-ium, reg-ius.
COMMON_WITH_I_IN_ENDING = frozenset(["n2i", "n2ni", "n6i"])
WITH_I_IN_ENDING = COMMON_WITH_I_IN_ENDING | {"n2j", "n2nil", "n6ip", "n6jp"}

# Adjectives and adverbs
GREEK_ADJECTIVE = "n6e"
COMPARATIVE = "n7m"
SUPERLATIVE = "n6s"
ADVERB_COMPARATIVE = "iadr"
ADVERB_SUPERLATIVE = "iads"
#: Both degrees on one stem: saep-ius, saep-issime.
ADVERB_COMPARISON = "iadc"
DEGREES = frozenset([COMPARATIVE, SUPERLATIVE, ADVERB_COMPARISON, ADVERB_COMPARATIVE, ADVERB_SUPERLATIVE])

# Invariable words
ADVERB_OR_CONJUNCTION = frozenset(["iadv", "icon"])
INDECLINABLE_ADJECTIVE_OR_NUMERAL = frozenset(["ny", "inum"])

# Present stems
REGULAR_FIRST_CONJUGATION = "v1r"
FIRST_CONJUGATION_WITHOUT_AVI = "v1p"
#: Do, eo, fero and fio, with their compounds.
IRREGULAR_VERBS = frozenset(["vdo", "veo", "vfer", "vfio"])
#: For a class of verbs, the one whose personal passive is rare.
INTRANSITIVE = {
    "v1p": "v1q",
    "v1r": "v1i",
    "v2r": "v2i",
    "v3r": "v3i",
    "v4r": "v4i",
    "v5r": "v5i",
    "vteo": "veo",
    "vtir": "vire",
}

# The other stems of a verb
PERFECT = "v7s"
IMPERSONAL_PERFECT = "v7e"
ARCHAIC_FUTURE = "v9s"
SUPINE = "n41"
PRESENT_PARTICIPLE = "n7p3"
PERFECT_PARTICIPLE = "n6p1"
FUTURE_PARTICIPLE = "n6p2"
PERFECTS = frozenset([PERFECT, IMPERSONAL_PERFECT])
PRINCIPAL_PARTS = PERFECTS | {SUPINE, PERFECT_PARTICIPLE, FUTURE_PARTICIPLE}


class Group:
    """The first two letters of a class, which tell its declension or conjugation."""

    SECOND_DECLENSION = "n2"
    ADJECTIVES = ("n6", "n7")
    FIRST_CONJUGATION = "v1"
    FOURTH_CONJUGATION = "v4"
    #: The conjugations whose perfect and supine can be made from the present stem.
    WITH_REGULAR_STEMS = (FIRST_CONJUGATION, FOURTH_CONJUGATION)


class LemmaClass:
    """The column codlem: the declension or conjugation as a dictionary would name it."""

    FIRST_OR_SECOND_DECLENSION = frozenset(["N1", "N2"])
    THIRD_DECLENSION = "N3B"
    THIRD_TO_FIFTH_DECLENSION = frozenset([THIRD_DECLENSION, "N4", "N5"])
    INDECLINABLE_NOUN = "Nx"
    ADJECTIVE_IN_US = "N2/1"
    ADJECTIVE_IN_IS = "N3A"
    CONJUGATIONS = frozenset(["V1", "V2", "V3", "V4", "V5"])
    THIRD_FOURTH_OR_MIXED_CONJUGATION = frozenset(["V3", "V4", "V5"])
    IRREGULAR_VERB = "VA"


class Infixes:
    """The column smv: which infixes a stem takes. If it is empty, the stem takes the ordinary ones."""

    #: An adjective that is known to be compared, or a verb with regular principal parts.
    ALL = "+"
    NONE = "-"


class Numbers:
    """The column pt: the numbers that a noun or adjective has. If it is empty, it has both."""

    PLURAL_ONLY = "x"
    PLURAL_IS_RARE = "s"


class Role:
    """The column clem: what a row of lessario is to its entry."""

    HEAD = "v"
    #: A further stem that is cited by the entry's lemma.
    BY_FORM = "k"
    #: A stem that is cited by a lemma of its own, under the entry's: amaui, melior.
    HYPOLEMMA = ""
    #: The same, for a participle, which may have degrees under it in turn.
    INTERMEDIATE = "i"


class Stratum:
    """The column src: the part of the lexicon that an entry belongs to."""

    BASE = "B"
    NAMES = "O"
    LATE = "D"


#: In the column gen, for a stem that agrees with a noun.
ANY_GENDER = "*"

_NEUTER_STARTS = ("n2n", "n3n", "n3ma", "n4n")
#: The last letters that mark a class as being for stems in i or j, or for names.
_VARIETY_LETTERS = "ijlp"


def group(codles: str) -> str:
    return codles[:2]


def is_neuter(codles: str) -> bool:
    return codles.startswith(_NEUTER_STARTS)


def is_deponent(codles: str) -> bool:
    return codles.endswith("d")


def is_semideponent(codles: str) -> bool:
    return codles in ("v2s", "v3s")


def is_built_on_perfect(codles: str) -> bool:
    """Whether it is the perfect stem, or that stem as contracted forms have it: amā-sse, dīx-tī."""
    return group(codles) in ("v7", "v8")


def is_impersonal(codles: str) -> bool:
    return codles == group(codles) + "e"


def is_ordinary_adjective(codles: str) -> bool:
    """Whether a class is for adjectives or pronouns in the positive, and neither Greek nor a participle."""
    others = (PERFECT_PARTICIPLE, FUTURE_PARTICIPLE, COMPARATIVE, SUPERLATIVE, GREEK_ADJECTIVE)
    return group(codles) in Group.ADJECTIVES and codles not in others


def without_variety(codles: str) -> str:
    """The first- or second-declension class of which this is a variety: lupus' for filius or Corinthus."""
    return codles.rstrip(_VARIETY_LETTERS)
