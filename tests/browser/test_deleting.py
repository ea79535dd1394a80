"""An owner deletes a language and brings it back."""

from playwright.sync_api import expect

from tests.browser.driving import check, go, press


def test_a_deleted_language_comes_back(example):
    page, overview = example, example.url
    go(page, "Settings")
    press(page, "Delete this language")
    expect(page.get_by_text("an owner can bring it back")).to_be_visible()
    check(page)
    press(page, "Delete this language")
    expect(page.get_by_text("will be erased on")).to_be_visible()
    check(page)
    press(page, "Bring back")
    expect(page).to_have_url(overview)
