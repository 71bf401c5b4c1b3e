"""The pages for single words: readings, paradigm, dictionary article and family."""

from fastapi import APIRouter, Request, Response

from lemlat import dictionary
from lemlat.paradigms.paradigm import paradigm_of
from lemlat.web import family_tree
from lemlat.web.access import Readable
from lemlat.web.rendering import link, redirect, render
from lemlat.workspace import entries

router = APIRouter()

_LONGEST_ENGLISH = 100
_MOST_ENTRIES = 100


@router.api_route("/", methods=["GET", "HEAD"])
def home(request: Request) -> Response:
    return render(request, "home")


@router.get("/docs")
def about_the_api(request: Request) -> Response:
    return render(request, "api", paths=request.app.openapi()["paths"])


@router.get("/lookup")
def ask(q: str = "", english: bool = False) -> Response:
    """Leads from the look-up form to an address that can be shared."""
    # A browser would take full stops in an address for a way up its path.
    if not q.strip(" ."):
        return redirect("/")
    return redirect(link("english" if english else "lookup", q.strip()))


@router.get("/lookup/{asked:path}")
def lookup(request: Request, workspace: Readable, asked: str) -> Response:
    return render(request, "lookup", asked=asked, found=entries.look_up(workspace.tools().analyser, asked))


@router.get("/english/{asked:path}")
def from_english(request: Request, workspace: Readable, asked: str) -> Response:
    found = dictionary.from_english(workspace.tools().analyser, asked[:_LONGEST_ENGLISH])
    return render(request, "english", asked=asked, entries=found[:_MOST_ENTRIES], count=len(found))


@router.get("/paradigm/{lemma:path}")
def paradigm(
    request: Request, workspace: Readable, lemma: str, id: str = "", form: str = "", rare: bool = False
) -> Response:
    analyser = workspace.tools().analyser
    entry, *others = entries.homonyms(analyser, lemma, id)
    tables = paradigm_of(analyser, entry, rare=rare).tables()
    return render(request, "paradigm", entry=entry, homonyms=others, tables=tables, form=form, rare=rare)


@router.get("/dictionary/{lemma:path}")
def article(request: Request, workspace: Readable, lemma: str, id: str = "") -> Response:
    analyser = workspace.tools().analyser
    entry, *others = entries.homonyms(analyser, lemma, id)
    articles = entries.articles(analyser, entry.lemma, entry)
    return render(request, "dictionary", entry=entry, homonyms=others, articles=articles)


@router.get("/family/{lemma:path}")
def family(request: Request, workspace: Readable, lemma: str, id: str = "", whole: bool = False) -> Response:
    entry, *others = entries.homonyms(workspace.tools().analyser, lemma, id)
    found = entries.family(workspace, entry, whole)
    pictures = [family_tree.draw(root) for root in found.roots]
    return render(
        request, "family", entry=entry, homonyms=others, family=found, pictures=pictures, whole=whole
    )
