"""The pages for single words: readings, paradigm, dictionary article and family."""

from collections.abc import Sequence

from fastapi import APIRouter, HTTPException, Request, Response
from fastapi.responses import RedirectResponse

from lemlat import dictionary
from lemlat.analysis.analyser import Analyser
from lemlat.analysis.headwords import Headword, headwords
from lemlat.derivation import Derivations
from lemlat.morphology.reading import Reading
from lemlat.morphology.spelling import fold
from lemlat.paradigms.layout import Table
from lemlat.paradigms.paradigm import paradigms
from lemlat.text import words
from lemlat.web import family_tree, readings
from lemlat.web.rendering import link, page
from lemlat.web.site import Readable

router = APIRouter()

_MOST_WORDS, _MOST_ENTRIES = 30, 100


@router.api_route("/", methods=["GET", "HEAD"])
def home(request: Request) -> Response:
    return page(request, "home")


@router.get("/docs")
def about_the_api(request: Request) -> Response:
    return page(request, "api", paths=request.app.openapi()["paths"])


@router.get("/lookup")
def ask(q: str = "", english: bool = False) -> Response:
    if not q.strip(" ."):
        return RedirectResponse("/", 303)
    return RedirectResponse(link("english" if english else "lookup", q.strip()), 303)


@router.get("/lookup/{asked:path}")
def lookup(request: Request, site: Readable, asked: str) -> Response:
    analyser = site.tools().analyser
    forms = list(dict.fromkeys(words(asked))) or [asked]
    found = dict(zip(forms[:_MOST_WORDS], analyser.analyse_many(forms[:_MOST_WORDS]), strict=True))
    return page(
        request,
        "lookup",
        asked=asked,
        found={form: readings.by_entry(form, its) for form, its in found.items()},
        left_out=len(forms) - len(found),
        tables=_tables_with(analyser, found[forms[0]]) if len(forms) == 1 else [],
        has_form=_has_form,
    )


def _tables_with(analyser: Analyser, found: Sequence[Reading]) -> list[Table]:
    """The table of its paradigm in which a word stands, if it belongs to one entry only."""
    if len({one.n_id for one in found}) != 1 or not found[0].n_id or not found[0].feats:
        return []
    form = "".join(found[0].segments)
    tables = (table for one in paradigms(analyser, found[0]) for table in one.tables())
    return [one for one in tables if any(_has_form(cell, form) for row in one.rows for cell in row[1:])][:1]


def _has_form(cell: str, form: str) -> bool:
    return bool(form) and fold(form) in (fold(one.strip("()")) for one in cell.split(", "))


@router.get("/english/{asked:path}")
def from_english(request: Request, site: Readable, asked: str) -> Response:
    entries = dictionary.from_english(site.tools().analyser, asked[:100])
    return page(request, "english", asked=asked, entries=entries[:_MOST_ENTRIES], count=len(entries))


def _entries(analyser: Analyser, lemma: str, n_id: str) -> list[Headword]:
    """The entries that a link means. Its id is only a hint, since another database has other ids."""
    found = headwords(analyser, lemma)
    if not found:
        raise HTTPException(404, f"{lemma[:60]!r} is not in the lexicon: check the spelling")
    return sorted(found, key=lambda one: one.n_id != n_id)


@router.get("/paradigm/{lemma:path}")
def paradigm(
    request: Request, site: Readable, lemma: str, id: str = "", form: str = "", rare: bool = False
) -> Response:
    analyser = site.tools().analyser
    entries = _entries(analyser, lemma, id)
    found = (one for one in paradigms(analyser, lemma, rare=rare) if one.entry == entries[0])
    tables = [table for one in found for table in one.tables()]
    return page(request, "paradigm", entries=entries, tables=tables, form=form, rare=rare, has_form=_has_form)


@router.get("/dictionary/{lemma:path}")
def article(request: Request, site: Readable, lemma: str, id: str = "") -> Response:
    analyser = site.tools().analyser
    entries = _entries(analyser, lemma, id)
    definitions = (one for one in dictionary.define(analyser, lemma) if one.lemma == entries[0].lemma)
    return page(
        request, "dictionary", entries=entries, articles=[a for one in definitions for a in one.articles]
    )


@router.get("/family/{lemma:path}")
def family(request: Request, site: Readable, lemma: str, id: str = "", whole: bool = False) -> Response:
    entries = _entries(site.tools().analyser, lemma, id)
    roots = [one for one in Derivations(site.target).family(entries[0].n_id, whole=whole) if one.children]
    return page(
        request,
        "family",
        entries=entries,
        pictures=list(map(family_tree.draw, roots)),
        whole=whole,
        has_base=any(not root.asked for root in roots),
        inferred=any(node.origin and node.origin.inferred for root in roots for node in root.walk()),
    )
