"""The JSON API for stored texts: what the reader calls to save corrections."""

from typing import Annotated, Any

from fastapi import APIRouter, Query
from pydantic import BaseModel, ConfigDict, Field

from lemlat.corpus import Choice, Text
from lemlat.errors import InputError
from lemlat.web.access import Readable, Writable
from lemlat.web.uploads import LONGEST_FIELD, TEXT_BODY, BodyText
from lemlat.workspace import entries

router = APIRouter(tags=["corpus"])

ShortText = Annotated[str, Field(max_length=LONGEST_FIELD)]


class Chosen(BaseModel):
    """One of a token's readings, or one of your own. With an enclitic it splits the token."""

    lemma: ShortText
    upos: ShortText
    feats: Annotated[dict[ShortText, ShortText], Field(max_length=30)] = {}
    eagles: ShortText | None = None
    n_id: ShortText | None = None
    enclitic: ShortText | None = None
    via: ShortText | None = None

    def choice(self) -> Choice:
        return Choice(
            lemma=self.lemma,
            upos=self.upos,
            feats=self.feats,
            eagles=self.eagles or "",
            n_id=self.n_id or "",
            enclitic=self.enclitic or None,
            via=self.via or "",
        )


class Correction(BaseModel):
    """Give either `reading` or `enclitic`."""

    model_config = ConfigDict(extra="forbid")

    version: int = Field(description="The token's version when you read it. If it has risen since: 409.")
    reading: Chosen | None = None
    enclitic: ShortText | None = Field(None, description="The enclitic to split off; empty to join it.")
    everywhere: bool = Field(False, description="Also for the text's other tokens of this form.")


class NewEntry(BaseModel):
    citation: ShortText = Field(description="As a dictionary has it: rosa, -ae, f.")
    gloss: ShortText = ""
    form: ShortText = Field("", description="A word that the entry is for. Its readings are in the answer.")
    force: bool = Field(False, description="Add it even if it does not give `form`. Otherwise that is a 409.")


@router.get("/texts")
def texts(workspace: Readable) -> list[Text]:
    """The stored texts."""
    return workspace.texts()


@router.post("/texts", openapi_extra=TEXT_BODY)
def add_text(
    workspace: Writable,
    document: BodyText,
    title: Annotated[str, Query(max_length=LONGEST_FIELD)] = "",
    author: Annotated[str, Query(max_length=LONGEST_FIELD)] = "",
) -> Text:
    """Tag a text and store it, unless it is there already."""
    return workspace.add(document, title, author).opened.text


@router.get("/texts/{text}/tokens/{position}")
def token(workspace: Readable, text: str, position: int) -> dict[str, Any]:
    """A token, with its chosen reading, the others and its version. Positions count from 1."""
    opened = workspace.open(text)
    return opened.corpus.token(opened.text, position).as_dict()


@router.post("/texts/{text}/tokens/{position}")
def correct(workspace: Writable, text: str, position: int, correction: Correction) -> list[dict[str, Any]]:
    """Save the user's choice for a token, and give the tokens that it changed."""
    opened = workspace.open(text)
    if (correction.reading is None) == (correction.enclitic is None):
        raise InputError("a correction has either a reading or an enclitic: give one of the two")
    if correction.reading:
        changed = opened.corpus.correct(
            opened.text,
            position,
            correction.version,
            correction.reading.choice(),
            everywhere=correction.everywhere,
        )
    else:
        changed = opened.corpus.set_enclitic(
            opened.text, position, correction.version, correction.enclitic, everywhere=correction.everywhere
        )
    return [changed_token.as_dict() for changed_token in changed]


@router.get("/search")
def search(
    workspace: Readable,
    q: Annotated[str, Query(description="As for `lemlat corpus search`.")],
    all_readings: bool = False,
    limit: Annotated[int, Query(ge=1, le=10_000)] = 200,
) -> list[dict[str, Any]]:
    """A concordance of the stored texts."""
    return [hit._asdict() for hit in workspace.corpus.search(q, all_readings=all_readings, limit=limit)]


@router.post("/lexicon")
def add_entry(workspace: Writable, entry: NewEntry) -> dict[str, Any]:
    """Add a word to the user's own lexicon, as `lemlat lexicon add` does."""
    addition, readings = entries.add_entry(workspace, entry.citation, entry.gloss, entry.form, entry.force)
    return {
        **addition.entry.as_dict(),
        "added": addition.added,
        "readings": [reading.as_dict() for reading in readings],
    }
