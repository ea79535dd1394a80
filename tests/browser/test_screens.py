"""What holds of every screen."""

from playwright.sync_api import expect

from tests.browser.driving import PHONE, check, go, press, wait_for_build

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


def test_each_screen_is_accessible_and_fits_a_phone(example):
    page = example
    page.set_viewport_size(PHONE)
    wait_for_build(page)
    expect(page.get_by_text("of the test text known")).to_be_visible()
    for screen, detail in SCREENS.items():
        go(page, screen)
        check(page)
        if detail:
            press(page, detail)
            check(page)
