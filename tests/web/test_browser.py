"""The site in headless Chromium. LEMLAT_TEST_CHROMIUM names the program, if it is not on the PATH."""

import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

NAMES = ("chromium", "chromium-browser", "google-chrome")
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]

expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def browser():
    program = os.environ.get("LEMLAT_TEST_CHROMIUM") or next(filter(None, map(shutil.which, NAMES)), None)
    if not program:
        reason = "needs Chromium (install it, or set LEMLAT_TEST_CHROMIUM to its path)"
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(reason)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=QUIET)


@pytest.fixture
def tab(browser, site):
    """A function that opens an address. A script's error or a breach of the policy fails the test."""
    faults, pages = [], []

    def open_tab(address, **options):
        page = browser.new_page(base_url=str(site.base_url), **options)
        pages.append(page)
        page.on("pageerror", faults.append)
        page.on("console", lambda line: "Content Security" in line.text and faults.append(line.text))
        page.goto(address)
        return page

    yield open_tab
    for page in pages:
        page.close()
    assert not faults


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)
    expect(page.locator("#reader")).to_have_attribute("aria-busy", "false")


def click(page, position):
    page.click(f"#w{position}")
    expect(page.locator("#panel")).to_have_attribute("data-position", str(position))


def test_paste_read_and_correct_by_keyboard(tab, site):
    page = tab("/")
    page.fill("textarea", "Canis blorgavit, lupusque fugit.\nCanis dormit.")
    page.click("text=Read it")
    page.wait_for_url("**/texts/*")
    address = "/texts/" + page.get_attribute("#reader", "data-text")
    expect(page.locator(".text .unknown")).to_have_text(["blorgavit"])

    press(page, "ArrowRight")
    second = site.token(address, 1)["others"][0] | {"confidence": None}
    press(page, "2", "a", "n")
    expect(page.locator("#panel h2")).to_have_text("blorgavit")
    assert site.token(address, 7)["reading"] == site.token(address, 1)["reading"] == second

    press(page, "w")
    page.keyboard.type("blorgo, -are, -avi, -atum")
    press(page, "Enter")
    expect(page.locator("#message")).to_have_text("Added blorgo. Its reading is saved.")

    press(page, "ArrowRight", "e")
    assert len(site.token(address, 4)["words"]) == 1
    press(page, "e", "ArrowRight", "t")
    page.keyboard.type("fugax")
    press(page, "Enter")
    assert len(site.token(address, 4)["words"]) == 2
    assert site.token(address, 5)["reading"]["lemma"] == "fugax"

    page.reload()
    expect(page.locator(".text .yours")).to_have_text(["Canis", "blorgavit", "lupusque", "fugit", "Canis"])
    click(page, 7)
    expect(page.locator("#panel")).to_contain_text("your choice")


def test_a_stale_tab_is_told_and_overwrites_nothing(tab, site):
    address = site.add("Duae viae patent.")
    first, second = tab(f"{address}?at=2"), tab(f"{address}?at=2")
    press(first, "2")
    saved = site.token(address, 2)
    press(second, "3", "n")
    expect(second.get_by_role("alertdialog")).to_contain_text("changed in another tab")
    expect(second.locator("#panel")).to_contain_text("your choice")
    assert site.token(address, 2) == saved


def test_a_double_click_chooses_once(tab, site):
    address = site.add("Portae clausae sunt.")
    page = tab(f"{address}?at=1")
    page.locator(".options button").nth(1).dblclick(delay=300)
    press(page)
    assert site.token(address, 1)["version"] == 2


def test_switches_are_kept_in_the_link(tab, verse):
    page = tab(verse)
    press(page, "m", "s")
    expect(page.locator(".metre")).to_have_text(["DDSS", "DSDS"])
    expect(tab(page.url).locator("#w3")).to_have_text("canō")


def test_the_next_doubt_may_be_on_another_page(tab, site):
    address = site.add("Cras, " * 450 + "Xantrippulus")
    site.correct(address, 1, reading={"lemma": "cras", "upos": "ADV"}, everywhere=True).raise_for_status()
    page = tab(address)
    press(page, "n")
    expect(page.locator("#panel h2")).to_have_text("Xantrippulus")
    expect(page.locator("#w901")).to_be_in_viewport()
    press(page, "[")
    expect(page.locator("#w1")).to_be_visible()


def test_a_refused_text_stays_in_its_box(tab):
    page = tab("/texts")
    page.fill("textarea", "123")
    page.click("text=Read it")
    expect(page.locator(".message")).to_contain_text("no words")
    expect(page.locator("textarea")).to_have_value("123")


def test_no_page_is_wider_than_a_phone(tab, verse, prose):
    page = tab("/", viewport={"width": 320, "height": 640})
    words = (
        "/lookup/castigatissimusque",
        "/paradigm/amo",
        "/dictionary/rosa",
        "/family/amo",
        "/english/love",
    )
    for address in ("/", "/texts", "/search", "/search?q=sum", "/docs", *words, f"{verse}?scansion=1&at=9"):
        page.goto(address)
        assert page.evaluate("document.documentElement.scrollWidth") <= 320, address
    assert page.locator("#w9").bounding_box()["y"] < page.locator(".sidebar").bounding_box()["y"]


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_every_ink_can_be_read_on_every_ground(tab, scheme):
    page = tab("/", color_scheme=scheme)

    def luminance(name):
        colour = page.evaluate(f"getComputedStyle(document.body).getPropertyValue('--{name}')")
        linear = (((byte / 255 + 0.055) / 1.055) ** 2.4 for byte in bytes.fromhex(colour[1:]))
        return (
            sum(weight * part for weight, part in zip((0.2126, 0.7152, 0.0722), linear, strict=True)) + 0.05
        )

    assert (luminance("paper") < luminance("ink")) == (scheme == "dark")
    grounds = [luminance(name) for name in ("paper", "card", "doubt", "alarm")]
    for ink in map(luminance, ("ink", "faint", "red", "blue", "green")):
        assert min(max(ink / ground, ground / ink) for ground in grounds) >= 4.5
