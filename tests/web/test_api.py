import gzip
import json
from concurrent.futures import ThreadPoolExecutor

import pytest
from pydantic import TypeAdapter

from lemlat.web import schemas

VERSE = "Arma virumque cano, Troiae qui primus ab oris\n"


def lines(output):
    return [{**json.loads(line), "file": None} for line in output.splitlines()]


def test_lookup_answers_as_the_command_does(site, lemlat_cli):
    words = ["acrimoniaeque", "Cn.", "XV", "mālum", "λόγος", "xq"]
    expected = lemlat_cli("lookup", "-f", "jsonl", *words, db=site.db).stdout.splitlines()
    answers = [site.get(f"/api/lookup/{word}").json() for word in words]
    assert answers == list(map(json.loads, expected))
    assert schemas.Word(**answers[0]).readings[0].lemma == "acrimonia"


def test_lookup_takes_the_options_of_the_command(site):
    def lemmas(word, **options):
        return {
            reading["lemma"] for reading in site.get(f"/api/lookup/{word}", params=options).json()["readings"]
        }

    assert "ecclesia" in lemmas("ecclesie")
    assert not lemmas("ecclesie", strict=True)
    assert "vita" in lemmas("vite", spelling="medieval") - lemmas("vite")


@pytest.mark.parametrize(
    ("command", "shape"), [("analyse", schemas.Word), ("tag", schemas.TaggedToken), ("scan", schemas.Verse)]
)
def test_a_text_is_answered_as_the_command_does(site, lemlat_cli, command, shape):
    expected = lines(lemlat_cli(command, "-", "--format", "jsonl", input=VERSE, db=site.db).stdout)
    answer = site.post(f"/api/{command}", json={"text": VERSE}).json()
    assert expected
    assert [{**record, "file": None} for record in answer] == expected
    assert lines(site.post(f"/api/{command}?format=jsonl", content=VERSE).text) == expected
    TypeAdapter(list[shape]).validate_python(answer)


@pytest.mark.parametrize(
    "body",
    [
        {"content": "rosā amat".encode("utf-16")},
        {"content": gzip.compress("rosā amat".encode())},
        {"content": "<TEI><text><body><p>rosā amat</p></body></text></TEI>"},
        {"data": {"text": "rosā amat"}},
        {"files": {"file": ("a.txt", "rosā amat".encode("utf-8-sig"))}},
        {
            "content": '{"text": "rosā amat"}',
            "headers": {"Content-Type": "application/x-www-form-urlencoded"},
        },
    ],
)
def test_a_text_may_come_in_any_usual_way(site, body):
    assert [word["form"] for word in site.post("/api/analyse", **body).json()] == ["rosā", "amat"]


def test_an_empty_text_gives_an_empty_array(site):
    assert site.post("/api/tag", json={"text": ""}).json() == []


def test_tagging_gives_conllu(site):
    assert "\tamat\tamo\tVERB\t" in site.post("/api/tag?format=conllu", content="Puella amat.").text


def test_inflection(site):
    forms = site.get("/api/inflect/rosa", params={"features": "genitive plural"}).json()
    assert [schemas.Form(**form).macronized for form in forms] == ["rosārum"]


@pytest.mark.parametrize(
    ("method", "path", "body", "status", "cause"),
    [
        ("GET", "/api/lookup/%20", {}, 400, "empty"),
        ("GET", "/api/lookup/rosa?spelling=odd", {}, 422, "spelling"),
        ("GET", "/api/inflect/xqxq", {}, 404, "not in the lexicon"),
        ("GET", "/api/inflect/rosa?features=odd", {}, 400, "odd"),
        ("GET", "/api/search?q=Case%3DOdd", {}, 400, "Case"),
        ("GET", "/api/texts/99999999999999999999/tokens/1", {}, 404, "no such text"),
        ("POST", "/api/tag", {"json": {"txt": "a"}}, 422, "text"),
        ("POST", "/api/tag", {"content": "{", "headers": {"Content-Type": "application/json"}}, 422, "JSON"),
        ("POST", "/api/tag", {"content": "<TEI><text>"}, 400, "the text"),
        ("POST", "/api/tag?encoding=odd", {"content": "a"}, 400, "odd"),
        ("POST", "/api/texts", {"content": "..."}, 400, "no words"),
        ("POST", "/api/sql", {"content": "SELECT 1"}, 404, "nothing at this address"),
    ],
)
def test_a_bad_request_gets_one_line(site, method, path, body, status, cause):
    response = site.request(method, path, **body)
    assert response.status_code == status
    assert cause in response.json()["detail"]
    assert "\n" not in response.json()["detail"]


def test_the_openapi_document_and_its_page_name_every_operation(site):
    paths = site.get("/openapi.json").json()["paths"]
    assert {"/api/lookup/{word}", "/api/analyse", "/api/tag", "/api/inflect/{lemma}", "/api/scan"} <= set(
        paths
    )
    page = site.get("/docs").text
    assert all(path in page for path in paths)


def test_eight_clients_at_a_time_get_their_own_answers(site):
    texts = ["Puella rosam amat.", "Caesar milites in castra reduxit.", VERSE, "Ecclesie sancte filie sunt."]
    requests = [("POST", f"/api/{name}", text) for name in ("tag", "analyse", "scan") for text in texts]
    requests += [
        ("GET", f"/api/lookup/{word}", None) for word in ("legi", "virumque", "amavissent", "blorgus")
    ]
    requests += [("GET", f"/api/inflect/{word}", None) for word in ("fero", "rex", "bonus")]

    def answer(request):
        method, path, text = request
        return site.request(method, path, content=text).raise_for_status().json()

    with ThreadPoolExecutor(8) as pool:
        together = list(pool.map(answer, requests * 4))
    assert together == list(map(answer, requests)) * 4
