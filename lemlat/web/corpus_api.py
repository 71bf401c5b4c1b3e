"""The JSON API for stored texts: what the correction desk calls."""

from dataclasses import replace
from typing import Annotated, Any

from fastapi import APIRouter, HTTPException, Query
from pydantic import BaseModel, ConfigDict, Field

from lemlat.corpus import Choice, Text
from lemlat.errors import InputError
from lemlat.lexicon import Lexicon
from lemlat.web import readings
from lemlat.web.site import Readable, Writable
from lemlat.web.uploads import BODY, BodyText

router = APIRouter(tags=["corpus"])

Short = Annotated[str, Field(max_length=200)]


class Chosen(BaseModel):
    """One of a token's readings, or one of your own. With an enclitic it splits the token."""

    lemma: Short
    upos: Short
    feats: Annotated[dict[Short, Short], Field(max_length=30)] = {}
    eagles: Short | None = None
    n_id: Short | None = None
    enclitic: Short | None = None
    via: Short | None = None

    def choice(self) -> Choice:
        eagles, n_id, via = self.eagles or "", self.n_id or "", self.via or ""
        return Choice(self.lemma, self.upos, self.feats, eagles, n_id, self.enclitic or None, via)


class Correction(BaseModel):
    """Give either `reading` or `enclitic`."""

    model_config = ConfigDict(extra="forbid")

    version: int = Field(description="The token's version when you read it. If it has risen since: 409.")
    reading: Chosen | None = None
    enclitic: Short | None = Field(None, description="The enclitic to split off; empty to join it.")
    everywhere: bool = Field(False, description="Also for the text's other tokens of this form.")


class NewEntry(BaseModel):
    citation: Short = Field(description="As a dictionary has it: rosa, -ae, f.")
    gloss: Short = ""
    form: Short = Field("", description="A word that the entry is for. Its readings are in the answer.")
    force: bool = Field(False, description="Add it even if it does not give `form`. Otherwise that is a 409.")


@router.get("/texts")
def texts(site: Readable) -> list[Text]:
    """The stored texts."""
    return [_shown(text, site.read_only) for text in site.corpus.texts()]


@router.post("/texts", openapi_extra=BODY)
def add_text(
    site: Writable,
    document: BodyText,
    title: Annotated[str, Query(max_length=200)] = "",
    author: Annotated[str, Query(max_length=200)] = "",
) -> Text:
    """Tag a text and store it, unless it is there already."""
    return site.add(document, title, author)[0].text


@router.get("/texts/{text}/tokens/{position}")
def token(site: Readable, text: str, position: int) -> dict[str, Any]:
    """A token, with its chosen reading, the others and its version. Positions count from 1."""
    opened = site.open(text)
    return opened.corpus.token(opened.text, position).as_dict()


@router.post("/texts/{text}/tokens/{position}")
def correct(site: Writable, text: str, position: int, correction: Correction) -> list[dict[str, Any]]:
    """Save the user's choice for a token, and give the tokens that it changed."""
    place, everywhere = (site.open(text).text, position, correction.version), correction.everywhere
    if (correction.reading is None) == (correction.enclitic is None):
        raise InputError("a correction has either a reading or an enclitic: give one of the two")
    if correction.reading:
        changed = site.corpus.correct(*place, correction.reading.choice(), everywhere=everywhere)
    else:
        changed = site.corpus.set_enclitic(*place, correction.enclitic, everywhere=everywhere)
    return [one.as_dict() for one in changed]


@router.get("/search")
def search(
    site: Readable,
    q: Annotated[str, Query(description="As for `lemlat corpus search`.")],
    all_readings: bool = False,
    limit: Annotated[int, Query(ge=1, le=10_000)] = 200,
) -> list[dict[str, Any]]:
    """A concordance of the stored texts."""
    return [hit._asdict() for hit in site.corpus.search(q, all_readings=all_readings, limit=limit)]


@router.post("/lexicon")
def add_entry(site: Writable, entry: NewEntry) -> dict[str, Any]:
    """Add a word to the user's own lexicon, as `lemlat lexicon add` does."""
    lexicon = Lexicon(site.target)
    if entry.form and not entry.force:
        forms = lexicon.add(entry.citation, gloss=entry.gloss, dry_run=True).paradigm.forms
        if not readings.is_among(entry.form, (form.form for form in forms)):
            some = ", ".join(list(dict.fromkeys(form.form for form in forms))[:5])
            raise HTTPException(409, f"that gives {some} and so on, but not {entry.form}: check the citation")
    addition = lexicon.add(entry.citation, gloss=entry.gloss)
    found = [one for one in site.tools().analyser.analyse(entry.form) if one.n_id == addition.entry.n_id]
    return addition.entry._asdict() | {"added": addition.added, "readings": [one.as_dict() for one in found]}


def _shown(text: Text, to_visitors: bool) -> Text:
    return replace(text, path="") if to_visitors else text
