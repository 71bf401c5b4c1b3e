"""What each code means in each place of a tag: its label, its UD features, and how common it is."""

from typing import NamedTuple

from lemlat.morphology.codes import Case, Degree, Gender, Mood, Number, Person, Pos, Tense


class Value(NamedTuple):
    label: str
    #: Its UD features, as EvaLatin 2022 writes them.
    feats: str = ""
    #: Roughly its share among the values of its place in running text.
    share: float = 1.0

    @property
    def features(self) -> dict[str, str]:
        """`feats` by name."""
        return dict(pair.split("=") for pair in self.feats.split("|") if pair)


PLACE_NAMES = (
    "PoS",
    "Type",
    "Flexional category",
    "Mood",
    "Tense",
    "Case",
    "Gender",
    "Number",
    "Person",
    "Degree",
)

#: For each place in turn, its values by code.
VALUES: tuple[dict[str, Value], ...] = (
    {
        Pos.NOUN: Value("noun"),
        Pos.VERB: Value("verb"),
        Pos.ADJECTIVE: Value("adjective"),
        Pos.PRONOUN: Value("pronoun"),
        Pos.ADVERB: Value("adverb"),
        Pos.PREPOSITION: Value("preposition"),
        Pos.CONJUNCTION: Value("conjunction"),
        Pos.INTERJECTION: Value("interjection"),
        Pos.ABBREVIATION: Value("abbreviation"),
        Pos.INVARIABLE: Value("invariable"),
        Pos.OTHER: Value("other"),
        Pos.LOCUTION: Value("locution"),
    },
    {
        "c": Value("common"),
        "p": Value("proper"),
        "m": Value("main"),
        "a": Value("auxiliary"),
        "f": Value("qualifying"),
        "o": Value("ordinal"),
        "n": Value("cardinal"),
        "d": Value("distributive"),
        "q": Value("personal"),
        "y": Value("demonstrative"),
        "t": Value("interrogative"),
        "b": Value("relative"),
        "3": Value("determinative"),
        "e": Value("exclamative"),
        "x": Value("reflexive"),
        "l": Value("mutual"),
        "u": Value("indefinite"),
        "s": Value("possessive"),
        "2": Value("indefinite or relative"),
        "4": Value("indefinite or interrogative"),
        "5": Value("interrogative or relative"),
        "6": Value("indefinite or ordinal"),
        "7": Value("indefinite or relative or interrogative"),
    },
    {
        "A": Value("1st declension"),
        "B": Value("2nd declension"),
        "C": Value("3rd declension"),
        "D": Value("4th declension"),
        "E": Value("5th declension"),
        "F": Value("1st conjugation"),
        "G": Value("2nd conjugation"),
        "H": Value("3rd conjugation"),
        "L": Value("4th conjugation"),
        "M": Value("mixed conjugation"),
        "N": Value("irregular conjugation"),
        "P": Value("uninflected"),
    },
    {
        Mood.ACTIVE_INDICATIVE: Value("active indicative", "Mood=Ind|VerbForm=Fin|Voice=Act", 0.38),
        Mood.PASSIVE_INDICATIVE: Value("passive indicative", "Mood=Ind|VerbForm=Fin|Voice=Pass", 0.08),
        Mood.ACTIVE_SUBJUNCTIVE: Value("active subjunctive", "Mood=Sub|VerbForm=Fin|Voice=Act", 0.13),
        Mood.PASSIVE_SUBJUNCTIVE: Value("passive subjunctive", "Mood=Sub|VerbForm=Fin|Voice=Pass", 0.03),
        Mood.ACTIVE_IMPERATIVE: Value("active imperative", "Mood=Imp|VerbForm=Fin|Voice=Act", 0.04),
        Mood.PASSIVE_IMPERATIVE: Value("passive imperative", "Mood=Imp|VerbForm=Fin|Voice=Pass", 0.003),
        Mood.ACTIVE_INFINITIVE: Value("active infinitive", "VerbForm=Inf|Voice=Act", 0.2),
        Mood.PASSIVE_INFINITIVE: Value("passive infinitive", "VerbForm=Inf|Voice=Pass", 0.06),
        Mood.ACTIVE_PARTICIPLE: Value("active participle", "VerbForm=Part|Voice=Act", 0.1),
        Mood.PASSIVE_PARTICIPLE: Value("passive participle", "Aspect=Perf|VerbForm=Part|Voice=Pass", 0.5),
        Mood.GERUND: Value("gerund", "Aspect=Prosp|VerbForm=Gdv|Voice=Pass", 0.02),
        Mood.ACTIVE_SUPINE: Value("active supine", "Aspect=Prosp|VerbForm=Sup|Voice=Act", 0.002),
        Mood.PASSIVE_SUPINE: Value("passive supine", "Aspect=Prosp|VerbForm=Sup|Voice=Pass", 0.002),
        Mood.GERUNDIVE: Value("gerundive", "Aspect=Prosp|VerbForm=Gdv|Voice=Pass", 0.03),
    },
    {
        Tense.PRESENT: Value("present", "Aspect=Imp|Tense=Pres", 0.48),
        Tense.IMPERFECT: Value("imperfect", "Aspect=Imp|Tense=Past", 0.15),
        Tense.FUTURE: Value("future", "Aspect=Imp|Tense=Fut", 0.05),
        Tense.PERFECT: Value("perfect", "Aspect=Perf|Tense=Past", 0.26),
        Tense.PLUPERFECT: Value("pluperfect", "Aspect=Perf|Tense=Pqp", 0.05),
        Tense.FUTURE_PERFECT: Value("future perfect", "Aspect=Perf|Tense=Fut", 0.02),
    },
    {
        Case.NOMINATIVE: Value("nominative", "Case=Nom", 0.25),
        Case.VOCATIVE: Value("vocative", "Case=Voc", 0.005),
        Case.ACCUSATIVE: Value("accusative", "Case=Acc", 0.3),
        Case.GENITIVE: Value("genitive", "Case=Gen", 0.14),
        Case.DATIVE: Value("dative", "Case=Dat", 0.06),
        Case.ABLATIVE: Value("ablative", "Case=Abl", 0.24),
        Case.LOCATIVE: Value("locative", "Case=Loc", 0.05),
        Case.ADVERBIAL: Value("adverbial", "", 0.02),
    },
    {
        Gender.MASCULINE: Value("masculine", "Gender=Masc", 1.0),
        Gender.FEMININE: Value("feminine", "Gender=Fem", 0.9),
        Gender.NEUTER: Value("neuter", "Gender=Neut", 0.8),
        Gender.MASCULINE_OR_NEUTER: Value("masculine or neuter", "Gender=Masc,Neut"),
        Gender.MASCULINE_OR_FEMININE: Value("masculine or feminine", "Gender=Fem,Masc"),
        Gender.FEMININE_OR_NEUTER: Value("feminine or neuter", "Gender=Fem,Neut"),
    },
    {
        Number.SINGULAR: Value("singular", "Number=Sing", 0.66),
        Number.PLURAL: Value("plural", "Number=Plur", 0.34),
    },
    {
        Person.FIRST: Value("1st person", "Person=1", 0.15),
        Person.SECOND: Value("2nd person", "Person=2", 0.1),
        Person.THIRD: Value("3rd person", "Person=3", 0.75),
    },
    {
        Degree.POSITIVE: Value("positive"),
        Degree.COMPARATIVE: Value("comparative", "Degree=Cmp", 0.08),
        Degree.SUPERLATIVE: Value("superlative", "Degree=Abs", 0.08),
    },
)
