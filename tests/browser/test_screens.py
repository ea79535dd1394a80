"""What holds of every screen."""

from playwright.sync_api import expect

from tests.browser.driving import DESKTOP, PHONE, check, go, press, wait_for_build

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


def test_the_navigation_starts_with_what_a_speaker_needs(example):
    page, everyday = example, ["Overview", "Questions", "Words", "Test"]
    links = page.get_by_role("navigation", name="This language").get_by_role("link")
    expect(links).to_have_text(everyday)
    page.get_by_role("button", name="More").press("Enter")
    go(page, "Words")
    expect(links.filter(has_text="Rules")).to_be_visible()  # it stays open beside a wide page
    page.set_viewport_size(PHONE)
    go(page, "Rules")
    expect(links).to_have_text(everyday)
    page.set_viewport_size(DESKTOP)
    expect(links.filter(has_text="Rules")).to_have_attribute("aria-current", "page")
