import gzip
import socket
import sys

import pytest

from lemlat.corpus import Corpus
from lemlat.web.guards import MAX_BYTES

READING = {"lemma": "x", "upos": "X"}


def test_it_listens_on_the_loopback_address_alone(site):
    assert site.base_url.host == "127.0.0.1"
    assert "read-only" not in site.greeting


@pytest.mark.parametrize(
    "host",
    ["other.example", "localhost.other.example", "127.0.0.1.other.example", "192.0.2.1", "a@localhost", ""],
)
def test_another_host_is_refused(site, host):
    assert site.get("/api/texts", headers={"Host": host}).status_code == 400


@pytest.mark.parametrize("host", ["localhost:8000", "LOCALHOST", "127.0.0.1", "[::1]:80"])
def test_its_own_names_are_accepted(site, host):
    assert site.get("/", headers={"Host": host}).status_code == 200


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "https://other.example"},
        {"Origin": "null"},
        {"Origin": "http://127.0.0.1:1"},
        {"Referer": "https://other.example/127.0.0.1"},
        {"Sec-Fetch-Site": "cross-site"},
        {"Sec-Fetch-Site": "same-site"},
    ],
)
def test_another_site_cannot_write(site, prose, headers):
    before = site.get("/api/texts").json()
    for path, body in [
        ("/texts", {"data": {"text": "Aliena verba."}}),
        (f"{prose}/remove?corrected=0", {}),
        (f"/api{prose}/tokens/1", {"json": {"version": 1, "reading": READING}}),
        ("/api/lexicon", {"json": {"citation": "blaga, -ae, f."}}),
    ]:
        assert site.post(path, headers=headers, **body).status_code == 403
    assert site.get("/api/texts").json() == before


def test_its_own_origin_can(site):
    assert (
        site.post("/api/tag", content="rosa", headers={"Origin": str(site.base_url)[:-1]}).status_code == 200
    )


def test_every_answer_has_a_strict_policy(site):
    for response in (site.get("/"), site.get("/none"), site.get("/", headers={"Host": "other.example"})):
        assert "default-src 'none'; script-src 'self';" in response.headers["content-security-policy"]
        assert "access-control-allow-origin" not in response.headers


def test_a_large_request_is_refused_before_its_body_is_sent(site):
    with socket.create_connection((site.base_url.host, site.base_url.port), timeout=30) as connection:
        head = f"POST /api/tag HTTP/1.1\r\nHost: localhost\r\nContent-Length: {MAX_BYTES + 1}\r\n\r\n"
        connection.sendall(head.encode())
        assert connection.recv(1000).startswith(b"HTTP/1.1 413")


@pytest.mark.parametrize("path", ["/api/analyse", "/api/lexicon"])
def test_a_large_request_is_refused_though_it_states_no_size(site, path):
    response = site.post(path, content=iter([b" " * 100_000] * 21))
    assert response.status_code == 413
    assert "2 MB" in response.json()["detail"]


def test_a_small_gzip_file_that_unpacks_to_too_much_is_refused(site):
    packed = gzip.compress(b"a " * MAX_BYTES)
    assert site.post("/api/tag", content=packed).status_code == 413
    assert site.post("/texts", files={"file": ("a.txt.gz", packed)}).status_code == 413


def test_a_text_just_under_the_limit_is_read(site):
    assert site.get(site.add("Longa mora" + " " * (MAX_BYTES - 1000))).status_code == 200


def test_on_any_other_address_it_is_read_only(site, prose, serve):
    # macOS has only one loopback address.
    options = ["--read-only"] if sys.platform == "darwin" else ["--host", "127.0.0.2"]
    other = serve(site.db, *options)
    before = Corpus(site.db).texts()
    assert "read-only" in other.greeting
    assert other.correct(prose, 1, reading=READING).status_code == 403
    assert other.post("/api/texts", content="Nova verba.").status_code == 403
    assert other.post("/api/lexicon", json={"citation": "blaga, -ae, f."}).status_code == 403
    assert other.post(f"{prose}/remove?corrected=0").status_code == 403
    assert "Add to my lexicon" not in other.get(f"{prose}?at=1").text
    assert other.get("/", headers={"Host": "other.example"}).status_code == 400

    draft = other.add("Rosae florent.")
    assert "flōrent" in other.get(f"{draft}?macrons=1").text
    assert other.token(draft, 1)["others"]
    assert Corpus(site.db).texts() == before


def test_a_read_only_site_keeps_only_the_latest_drafts(site, host, monkeypatch):
    monkeypatch.setattr("lemlat.workspace.drafts._MOST_DRAFTS", 2)
    other = host(site.db, read_only=True)
    drafts = [other.add(text) for text in ("Veni.", "Vidi.", "Vici.")]
    assert other.post("/texts", data={"text": "123"}).status_code == 400
    assert [other.get(draft).status_code for draft in drafts] == [404, 200, 200]


def test_under_a_further_name_it_is_read_only(site, serve):
    other = serve(site.db, "--allow-host", "latin.example")
    other.headers["Host"] = "latin.example"
    assert other.get("/").status_code == 200
    assert other.post("/api/texts", content="Nova verba.").status_code == 403


def test_a_port_in_use_is_one_line(site, lemlat_cli):
    result = lemlat_cli("serve", "--port", site.base_url.port)
    assert result.returncode == 1
    assert result.stderr == f"lemlat: port {site.base_url.port} is in use: choose another with --port\n"


def test_without_the_extra_the_command_says_how_to_install_it(monkeypatch):
    from lemlat import LemlatError
    from lemlat.cli.serve import serve

    monkeypatch.setitem(sys.modules, "uvicorn", None)
    with pytest.raises(LemlatError, match=r"pip install '\.\[web\]'"):
        serve()
