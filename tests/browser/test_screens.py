"""What holds of every screen."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.driving import PHONE, go, press, wait_for_build

SCREENS = {
    "Overview": None,
    "Language": None,
    "Word classes": "Noun",
    "Paradigms": "telefon",
    "Words": "akcent",
    "Test": "Sobota",
    "Rules": None,
    "Export": None,
    "Settings": None,
}


def faults(page):
    found = Axe().run(page).response["violations"]
    serious = [fault for fault in found if fault["impact"] in ("serious", "critical")]
    too_wide = page.evaluate("document.documentElement.scrollWidth") > PHONE["width"]
    return [(fault["id"], fault["nodes"][0]["html"]) for fault in serious] + ["wide"] * too_wide


def test_each_screen_is_accessible_and_fits_a_phone(example):
    page = example
    page.set_viewport_size(PHONE)
    wait_for_build(page)
    expect(page.get_by_text("of the test text known")).to_be_visible()
    for screen, detail in SCREENS.items():
        go(page, screen)
        assert faults(page) == [], screen
        if detail:
            press(page, detail)
            assert faults(page) == [], detail
