"""An owner deletes a language and brings it back."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.driving import go, press


def serious_violations(page):
    found = Axe().run(page).response["violations"]
    return [each["id"] for each in found if each["impact"] in ("serious", "critical")]


def test_a_deleted_language_comes_back(example):
    page, overview = example, example.url
    go(page, "Settings")
    press(page, "Delete this language")
    expect(page.get_by_text("an owner can bring it back")).to_be_visible()
    assert serious_violations(page) == []
    press(page, "Delete this language")
    expect(page.get_by_text("will be erased on")).to_be_visible()
    assert serious_violations(page) == []
    press(page, "Bring back")
    expect(page).to_have_url(overview)
