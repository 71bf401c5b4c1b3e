"""The shapes of the JSON, for the OpenAPI document. A test holds the library's answers to them."""

from typing import Literal

from pydantic import BaseModel, ConfigDict, Field

from lemlat.prosody.scansion import Remark, Syllable

Via = Literal["lexicon", "variant", "numeral", "abbreviation", "guess"]


class Shape(BaseModel):
    """Later versions may add keys."""

    model_config = ConfigDict(extra="allow")


class Problem(Shape):
    detail: str = Field(description="One line: the cause, then the cure.")


class Tag(Shape):
    lemma: str
    upos: str
    feats: dict[str, str] = Field(description="UD features, as in EvaLatin 2022, with Gender.")
    eagles: str | None
    n_id: str | None


class Reading(Tag):
    heading: str = Field(description="The headword as a dictionary spells it: adsum, where `lemma` is assum.")
    segments: dict[str, str]
    enclitic: str | None
    via: Via
    chain: list[str]
    marked: str | None
    rare: bool
    citation: str | None
    gloss: str | None
    classical: str | None


class Word(Shape):
    form: str
    readings: list[Reading] = Field(description="Likeliest first; none for an unknown word.")


class Alternative(Tag):
    via: Via | None
    probability: float


class TaggedWord(Tag):
    form: str
    via: Via | None
    confidence: float
    alternatives: list[Alternative]


class TaggedToken(TaggedWord):
    enclitic: TaggedWord | None
    sentence: int
    line: int
    start: int
    end: int
    reference: str | None


class Form(Tag):
    form: str
    macronized: str
    rare: bool


class Verse(Shape):
    line: int
    reference: str
    text: str
    metre: Literal["hexameter", "pentameter"] | None
    pattern: str | None = Field(description="As DDSS; null if the line does not scan.")
    words: list[str]
    syllables: list[Syllable]
    elisions: list[int]
    caesurae: list[Remark]
    licences: list[Remark]
    problem: str | None
