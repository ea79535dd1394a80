"""A table under a speaker's hands."""

from playwright.sync_api import expect

from tests.browser.driving import PHONE, cell, go, press, type_form


def open_word(page, lemma):
    go(page, "Words")
    press(page, lemma)


def state(page, label):
    return page.locator(".cell", has=cell(page, label)).locator(".cell-state")


def test_on_a_phone_the_buttons_type_letters_and_settle_cells(example):
    page = example
    page.set_viewport_size(PHONE)
    open_word(page, "most")
    cell(page, "locative singular").fill("mo")
    page.get_by_role("button", name="ś", exact=True).click()
    page.keyboard.type("cie\n")
    press(page, "Is right")
    press(page, "Does not exist")
    press(page, "Don’t know")
    expect(state(page, "accusative plural")).to_have_text("not known")
    page.reload()
    expect(cell(page, "locative singular")).to_have_value("moście")
    expect(state(page, "instrumental singular")).to_have_text("confirmed")
    expect(state(page, "nominative plural")).to_have_text("does not exist")
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]


def test_an_answer_that_could_not_be_sent_stays_and_is_sent_again(example, console_errors):
    page = example
    open_word(page, "bilet")
    page.route("**/answer/", lambda route: route.abort())
    cell(page, "locative singular").fill("bilecie")
    page.keyboard.press("Enter")
    expect(page.get_by_role("button", name="Not saved")).to_be_visible()
    page.unroute("**/answer/")
    type_form(page, "genitive singular", "biletu")
    expect(cell(page, "locative singular")).to_have_value("bilecie")
    press(page, "Not saved")
    expect(state(page, "locative singular")).to_have_text("typed")
    assert all("ERR_FAILED" in error or "htmx:" in error for error in console_errors)
    console_errors.clear()


def test_following_a_link_waits_for_the_last_answer(example):
    page = example
    open_word(page, "teatr")
    cell(page, "locative singular").fill("teatrze")
    go(page, "Rules")
    expect(page.get_by_role("main")).to_contain_text("teatrze")
