import re
from urllib.parse import quote

import pytest
from lxml import html

from lemlat.corpus import Corpus

MARKUP = "<img src=x onerror='a()'>\"&"


def page(site, address, status=200):
    response = site.get(address)
    assert response.status_code == status, response.text
    return html.fromstring(response.text)


def texts(element, path):
    return [" ".join(one.text_content().split()) for one in element.xpath(path)]


def test_a_look_up_draws_the_segments_apart_and_links_to_the_rest(site):
    found = page(site, site.get("/lookup?q=amabatque").headers["location"])
    pieces = texts(found, "//*[@class='segments']/span/span")
    assert (pieces[0], pieces[-1], "".join(pieces)) == ("am", "que", "amabatque")
    assert "love" in texts(found, "//p[@class='gloss']")[0]
    assert texts(found, "//mark") == ["amābat"]
    paradigm, article, family, _ = found.xpath("//nav[@class='entry-links']/a/@href")[:4]
    assert "amāvissent" in texts(page(site, paradigm), "//td")
    assert "to love" in page(site, article).text_content()
    assert any(one.startswith("amabilis") for one in texts(page(site, family), "//svg//text"))


def test_a_link_tells_homonyms_apart(site):
    links = page(site, "/lookup/legas").xpath("//a[starts-with(@href, '/paradigm/lego')]/@href")
    third_persons = [{"legit", "lēgat"} & set(texts(page(site, one), "(//table)[1]//td")) for one in links]
    assert {"legit"} in third_persons
    assert {"lēgat"} in third_persons


def test_english(site):
    assert "/english/love" in site.get("/lookup?q=love&english=1").headers["location"]
    assert any(one.startswith("amor") for one in texts(page(site, "/english/love"), "//p"))


@pytest.mark.parametrize(
    "prefix", ["lookup/", "english/", "paradigm/", "dictionary/", "family/", "search?q="]
)
@pytest.mark.parametrize("word", ["", MARKUP, "a/b?c#d", "\0", "a" * 3000, "λόγος", "%", "sum es", "et"])
def test_any_word_gets_a_page_and_stays_text(site, prefix, word):
    response = site.get(f"/{prefix}{quote(word, safe='')}")
    assert response.status_code in (200, 400, 404)
    assert "<img" not in response.text


def test_texts_and_corrections_stay_text(site):
    address = site.add(f"Cave {MARKUP} canem.", title=MARKUP, author=MARKUP)
    site.correct(address, 1, reading={"lemma": MARKUP, "upos": "X"}).raise_for_status()
    for path in (
        f"{address}?at=1&macrons=1&scansion=1",
        f"{address}/remove",
        "/texts",
        "/search?q=form%3Dcave",
    ):
        found = page(site, path)
        assert not found.xpath("//img | //*[@onerror]")
        assert "<img" in found.text_content()


def test_nothing_comes_from_the_network(site, prose):
    for path in ("/", "/docs", prose, "/lookup/rosa", "/static/book.css", "/static/reader.js"):
        assert not re.search(r"https?://|url\(|@import", site.get(path).raise_for_status().text)


def test_the_reader_keeps_the_text_and_adds_macrons(site, prose):
    assert texts(page(site, prose), "//div[@lang='la']")[0].startswith(
        "Gallia est omnis divisa in partes tres."
    )
    assert "dīvīsa in partēs trēs." in texts(page(site, f"{prose}?macrons=1"), "//div[@lang='la']")[0]


def test_macrons_follow_a_correction(site):
    address = site.add("Nauta stat.")
    assert texts(page(site, f"{address}?macrons=1"), "//a[@id='w1']") == ["Nauta"]
    ablative = next(one for one in site.token(address, 1)["others"] if one["feats"].get("Case") == "Abl")
    site.correct(address, 1, reading=ablative).raise_for_status()
    assert texts(page(site, f"{address}?macrons=1"), "//a[@id='w1']") == ["Nautā"]


def test_scansion(site, verse):
    found = page(site, f"{verse}?scansion=1&macrons=1")
    assert texts(found, "//*[@class='metre']") == ["DDSS", "DSDS"]
    first = "(//p[contains(@class, 'verse')])[1]"
    assert texts(found, f"{first}//*[contains(@class, 'ends-foot')]") == ["vi", "ca", "Trō", "quī", "ab"]
    assert texts(found, f"{first}//*[contains(@class, 'caesura')]") == ["canō"]


@pytest.mark.parametrize(
    "text",
    [
        "Multa tulit fecitque puer, sudavit et alsit.\n" * 90,
        "Nunc est\nbibendum. Nunc pede libero pulsanda " * 100,
        "mora " * 800,
    ],
)
def test_pages_hold_every_word_once(site, text):
    address = site.add(text)
    count = int(page(site, address).xpath("//input[@name='page']/@max")[0])
    leaves = [page(site, f"{address}?page={number}") for number in range(1, count + 1)]
    assert [word for one in leaves for word in texts(one, "//div[@lang='la']//a")] == re.findall(r"\w+", text)
    for edge in (
        leaves[0].xpath("//div[@lang='la']//a/@id")[-1],
        leaves[1].xpath("//div[@lang='la']//a/@id")[0],
    ):
        assert page(site, f"{address}?at={edge[1:]}").xpath("//div[@lang='la']//a[@aria-current]/@id") == [
            edge
        ]
    assert not text.endswith("\n") or texts(leaves[1], "//div[@lang='la']//a")[0] == "Multa"


def test_a_tei_file_is_named_and_numbered(site):
    tei = '<TEI><text><body><div n="2"><l n="4">Tityre tu</l><l n="5">patulae</l></div></body></text></TEI>'
    response = site.post("/texts", files={"file": ("C:\\poems\\eclogue.xml", tei)})
    found = page(site, response.headers["location"])
    assert texts(found, "//h1") == ["eclogue"]
    assert texts(found, "//*[@class='label']") == ["2.5"]


def test_a_guessed_encoding_is_mentioned(site):
    response = site.post("/texts", files={"file": ("old.txt", "Poëta cæcus".encode("cp1252"))})
    found = page(site, response.headers["location"]).text_content()
    assert "Poëta cæcus" in found
    assert "encoding had to be guessed" in found


def test_an_upload_cannot_name_a_file_of_the_server(site, tmp_path):
    (tmp_path / "private.txt").write_text("arcanum")
    entity = f'<!DOCTYPE TEI [<!ENTITY a SYSTEM "{(tmp_path / "private.txt").as_uri()}">]>'
    for body in (f"{entity}<TEI><text><body>rosa &a;</body></text></TEI>", str(tmp_path / "private.txt")):
        assert "arcanum" not in site.post("/api/analyse", content=body).text


def test_pasting_a_text_again_opens_it_under_its_title(site):
    address = site.add("Iterum atque iterum monebo.", title="Monitum")
    assert site.add("Iterum atque iterum monebo.") == address
    assert Corpus(site.db).text("Monitum").work == "Monitum"


def test_the_concordance_links_to_the_word(site, prose):
    found = page(site, f"/search?q=pars&text={prose.rpartition('/')[2]}")
    assert texts(found, "//td[@class='match']") == ["partes"]
    assert found.xpath("//td[@class='match']/a/@href") == [f"{prose}?at=6"]
    assert "Case" in texts(page(site, "/search?q=Case%3DOdd", 400), "//*[@role='alert']")[0]


def test_the_concordance_has_pages(site):
    site.add("Vale, amice. " * 130)
    first = page(site, "/search?q=form%3Damice")
    second = page(site, first.xpath("//a[@rel='next']/@href")[0])
    assert [len(one.xpath("//tr")) for one in (first, second)] == [100, 30]
