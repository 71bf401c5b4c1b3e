"""The lemma list: a line for each entry, whether it has a row of lemmario or only stems."""

from collections.abc import Collection, Iterator
from operator import itemgetter

from lemlat.analysis.strict import Tables
from lemlat.lexicon.extras import FORM, VARIANT, is_extra
from lemlat.lexicon.grammar import LEMLATS, OURS
from lemlat.lexicon.results import Listed
from lemlat.lexicon.storage import Row
from lemlat.morphology import tags
from lemlat.morphology.grammar import Grammar, grouped
from lemlat.morphology.spelling import fold, plain_lemma
from lemlat.sources.models import GENDERS

_STEM = ("n_id", "les", "codles", "gen", "clem", "lem", "codlem", "type", "notes", "module", "pr_key")
_LEMMA = ("n_id", "lemma", "headword", "upostag", "citation", "gloss", "codmorf", "gen")


def entries(tables: Tables, *, modules: Collection[str] = (), n_ids: Collection[str] = ()) -> list[Listed]:
    """The entries that have rows in these modules, or that have these n_ids, in alphabetical order."""

    def rows(columns: tuple[str, ...], table: str, order: str) -> dict[str, list[Row]]:
        wanted = "n_id IN (SELECT n_id FROM lessario WHERE module IN ?)" if modules else "n_id IN ?"
        found = tables.store.rows(
            f"SELECT {', '.join(columns)} FROM {table} WHERE {wanted} ORDER BY {order}", modules or n_ids
        )
        return grouped((dict(zip(columns, row, strict=True)) for row in found), itemgetter("n_id"))

    lemmas = rows(_LEMMA, "lemmario", "id_lemma")
    own = "SELECT les_id, lemma FROM tab_le ORDER BY pr_key DESC"
    listed = "SELECT les_id, c01 || c02 || c03 FROM forme_ecc ORDER BY pr_key DESC"
    stems = rows(_STEM, "lessario", "pr_key")
    unnamed = not stems.keys() <= lemmas.keys()
    cited, tagged = (dict(tables.store.rows(query) if unnamed else ()) for query in (own, listed))
    found = []
    for n_id, group in stems.items():
        heads = sorted(group, key=lambda row: (is_extra(row), row["clem"] != "v", row["codles"] == "fe"))
        head = heads[0]
        mine = [row for row in group if not modules or row["module"] in modules]
        notes = list(dict.fromkeys(row["notes"] for row in mine if is_extra(row)))
        variants, forms = (
            tuple(note.removeprefix(sort) for note in notes if note.startswith(sort))
            for sort in (VARIANT, FORM)
        )
        if n_id not in lemmas:
            head = head | {"cited": cited.get(head["pr_key"]), "codmorf": tagged.get(head["pr_key"])}
        for lemma in lemmas.get(n_id) or _from_head(tables, head):
            upos = tags.upos(lemma["codmorf"].ljust(10, "-"), lemma["upostag"])
            gender = GENDERS.get(lemma["gen"], "") if lemma["gen"] and upos in ("NOUN", "PROPN") else ""
            codles = head["codles"].removeprefix(OURS).removeprefix(LEMLATS)
            name = lemma["headword"] or plain_lemma(lemma["lemma"])
            texts = (lemma["citation"] or "", lemma["gloss"] or "")
            found.append(Listed(name, upos, codles, gender, *texts, variants, forms, n_id, mine[0]["module"]))
    return sorted(found, key=lambda one: (fold(one.lemma), one.lemma, one.n_id))


def _from_head(tables: Tables, row: Row) -> Iterator[Row]:
    grammar: Grammar = tables.grammar
    lem = row["les"] + row["lem"][1:] if row["lem"].startswith(("-", "=")) else row["lem"]
    own = grammar.lemma_classes.get(row["codlem"].lower()) if row["codlem"] else None
    found = own or grammar.classes.get(row["codles"])
    codmorf = row["codmorf"] or (found.codmorf if found else "---")
    bare = tables.store.bare.stems.get(row["pr_key"])
    lemma = bare.lem if bare else lem or row["cited"] or grammar.cite(row["les"], row["codles"])
    kind = bare.type if bare else row["type"]
    codmorf = codmorf[0] + (kind or codmorf[1]) + codmorf[2:]
    yield dict.fromkeys(_LEMMA) | {"lemma": lemma, "codmorf": codmorf, "gen": row["gen"]}
