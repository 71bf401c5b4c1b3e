"""Readings as XML, as schema/lemlat.dtd describes it."""

from collections.abc import Iterable, Sequence
from functools import lru_cache

from lemlat.base.escaping import xml_text
from lemlat.derivation import Origin
from lemlat.formats.writer import Origins, Writer, feats_text, is_foreign_word
from lemlat.morphology.reading import Reading
from lemlat.text import Token


class XmlWriter(Writer):
    """A word's piece is its element from the attribute `form` on, so that its place can go before that."""

    shows_origins = True

    def word(self, form: str, readings: Sequence[Reading], origins: Origins) -> str:
        attributes = f' form="{xml_text(form)}"'
        if not readings:
            return self.foreign_word(form) if is_foreign_word(form) else f"{attributes}/>\n"
        elements = "".join([_reading(reading, origins.get(reading.n_id, ())) for reading in readings])
        return f"{attributes}>\n{elements}    </word>\n"

    def foreign_word(self, form: str) -> str:
        return f' form="{xml_text(form)}" foreign="true"/>\n'

    def start(self) -> str:
        return '<?xml version="1.0" encoding="UTF-8"?>\n<analysis version="1">\n'

    def start_document(self, name: str, *, is_alone: bool) -> str:
        return f'  <document name="{xml_text(name)}">\n'

    def block(self, pieces: Sequence[str], tokens: Sequence[Token] | None) -> Iterable[str]:
        if tokens is None:
            yield from ("    <word" + piece for piece in pieces)
            return
        for piece, token in zip(pieces, tokens, strict=True):
            place = f'line="{token.line}" start="{token.start}" end="{token.end}"'
            if token.reference:
                place += f' reference="{xml_text(token.reference)}"'
            if token.speaker:
                place += f' speaker="{xml_text(token.speaker)}"'
            if token.text != token.word:
                place += f' text="{xml_text(token.text)}"'
            yield f"    <word {place}{piece}"

    def end_document(self) -> str:
        return "  </document>\n"

    def end(self) -> str:
        return "</analysis>\n"


def _attributes(**values: str | None) -> str:
    """The attributes that have a value, each after a space."""
    return "".join([f' {name}="{xml_text(value)}"' for name, value in values.items() if value])


def _reading(reading: Reading, origins: Sequence[Origin]) -> str:
    attributes = _attributes(
        n_id=reading.n_id,
        upos=reading.upos,
        eagles=reading.eagles,
        feats=feats_text(reading.feats),
        enclitic=reading.enclitic,
        via=reading.via,
        classical=reading.classical,
        marked=reading.marked,
        rare="true" if reading.rare else None,
        chain=" ".join(reading.chain) if len(reading.chain) > 1 else None,
        citation=reading.citation,
        gloss=reading.gloss,
    )
    derivations = "".join([_derivation(origin) for origin in origins])
    return (
        f'      <reading lemma="{xml_text(reading.lemma)}"{attributes}>\n'
        f"        <segments{_attributes(**reading.segments._asdict())}/>\n"
        f"{derivations}      </reading>\n"
    )


@lru_cache(maxsize=1_000)
def _derivation(origin: Origin) -> str:
    attributes = _attributes(
        rule=origin.rule,
        type=origin.type,
        category=origin.category,
        affix=origin.affix,
        inferred="true" if origin.inferred else None,
    )
    bases = "".join(f"<base{_attributes(**base._asdict())}/>" for base in origin.bases)
    return f"        <derivation{attributes}>{bases}</derivation>\n"
