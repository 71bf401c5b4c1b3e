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
    return [" ".join(found.text_content().split()) for found in element.xpath(path)]


def test_a_look_up_draws_the_segments_apart_and_links_to_the_rest(site):
    found = page(site, site.get("/lookup?q=amabatque").headers["location"])
    pieces = texts(found, "//*[@class='segments']/span/span")
    assert (pieces[0], pieces[-1], "".join(pieces)) == ("am", "que", "amabatque")
    assert "love" in texts(found, "//p[@class='gloss']")[0]
    assert texts(found, "//mark") == ["amābat"]
    paradigm, article, family, _ = found.xpath("//nav[@class='entry-links']/a/@href")[:4]
    assert "amāvissent" in texts(page(site, paradigm), "//td")
    assert "to love" in page(site, article).text_content()
    assert any(label.startswith("amabilis") for label in texts(page(site, family), "//svg//text"))


def test_a_link_tells_homonyms_apart(site):
    links = page(site, "/lookup/legas").xpath("//a[starts-with(@href, '/paradigm/lego')]/@href")
    third_persons = [{"legit", "lēgat"} & set(texts(page(site, link), "(//table)[1]//td")) for link in links]
    assert {"legit"} in third_persons
    assert {"lēgat"} in third_persons


@pytest.mark.parametrize(
    ("word", "lemma", "genitive"), [("genuum", "genus", "genūs"), ("capionem", "capio", "capiōnis")]
)
def test_a_rare_homonym_of_a_common_word_has_its_paradigm(site, word, lemma, genitive):
    links = page(site, f"/lookup/{word}").xpath(f"//a[starts-with(@href, '/paradigm/{lemma}?')]/@href")
    [link] = links
    assert genitive in texts(page(site, link), "//tr[th='genitive']/td")
    assert genitive not in texts(page(site, f"/paradigm/{lemma}"), "//td")


def test_english(site):
    assert "/english/love" in site.get("/lookup?q=love&english=1").headers["location"]
    assert any(line.startswith("amor") for line in texts(page(site, "/english/love"), "//p"))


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
    ablative = next(
        other for other in site.token(address, 1)["others"] if other["feats"].get("Case") == "Abl"
    )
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
    pages = [page(site, f"{address}?page={number}") for number in range(1, count + 1)]
    words = "//div[@lang='la']//a"
    assert [word for shown in pages for word in texts(shown, words)] == re.findall(r"\w+", text)
    last_of_first_page = pages[0].xpath(f"{words}/@id")[-1]
    first_of_second_page = pages[1].xpath(f"{words}/@id")[0]
    for word_id in (last_of_first_page, first_of_second_page):
        shown = page(site, f"{address}?at={word_id.removeprefix('w')}")
        assert shown.xpath(f"{words}[@aria-current]/@id") == [word_id]
    if text.endswith("\n"):
        assert texts(pages[1], words)[0] == "Multa"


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
    assert [len(shown.xpath("//tr")) for shown in (first, second)] == [100, 30]


def test_a_family_marks_its_doubtful_links(site):
    doubtful = page(site, "/family/culticula")
    assert [label[:11] for label in texts(doubtful, "//svg//text") if "?" in label] == ["? culticula"]
    assert "doubtful link" in doubtful.text_content()
    assert "doubtful link" not in page(site, "/family/amabilitas").text_content()


def test_pages_have_headings(site):
    assert "<title>adsum: paradigm" in site.get("/paradigm/adsum").text
    assert ">adsum<" in site.get("/family/assum").text
    assert "deponent verb" in site.get("/lookup/sequitur").text
    assert "passive" not in site.get("/lookup/sequitur").text
    assert "<b>ad</b> + acc." in site.get("/lookup/ad").text


def test_subentries_are_brief_and_unlikely_readings_folded(site):
    shown, _, folded = site.get("/lookup/nisi").text.partition('<details class="unlikely">')
    assert "Nīsus" in folded and "Nīsus" not in shown
    shown, _, _ = site.get("/lookup/omnium").text.partition('<details class="unlikely">')
    assert shown.count("<article") == 1 and "<b>omnia</b>" in shown


def test_the_address_of_a_retired_entry_leads_to_its_successor(site):
    for page in ("paradigm", "dictionary", "family"):
        assert f"<title>haedus: {page}" in site.get(f"/{page}/aedus?id=alx5anm6").text
