"""Growing the lexicon from a text."""

from playwright.sync_api import expect

from tests.browser.driving import PHONE, check, go, press, wait_for_build

TEXT = (
    "Na tapczanie leży program. Bez programu nie ma programów, a z programem jest tapczan. "
    "Przed tapczanem stoi wazon, a w wazonie nie ma wazonów. To nowy komputer z komputerami."
)


def key(page, name):
    with page.expect_navigation():
        page.keyboard.press(name)


def open_suggestion(page, text, lemma):
    page.goto(text)
    page.locator("#suggested").get_by_role("link", name=lemma).click()
    page.wait_for_load_state()
    expect(page.get_by_role("heading", name=lemma)).to_be_visible()


def test_accepting_suggestions_raises_the_coverage_of_a_text(example):
    page = example
    page.set_viewport_size(PHONE)
    wait_for_build(page)
    go(page, "Test")
    page.locator("textarea[name=body]").fill(TEXT)
    page.locator("form:has(textarea[name=body]) button.primary").click()
    expect(page.get_by_role("link", name="Go through them")).to_be_visible()
    expect(page.locator("#coverage")).to_contain_text("7 of 29")
    text = page.url
    check(page)

    open_suggestion(page, text, "program")
    expect(page.get_by_role("cell", name="programowi")).to_be_visible()
    check(page)
    page.evaluate("scrollTo(0, 0)")
    page.keyboard.press("a")  # on a phone it first shows the rest of the table
    expect(page.get_by_role("cell", name="programami")).to_be_in_viewport(ratio=1)
    key(page, "a")
    expect(page.get_by_text("“program” is added.")).to_be_visible()

    open_suggestion(page, text, "jest")
    key(page, "d")
    expect(page.get_by_text("is dismissed.")).to_be_visible()

    press(page, "confident one")
    expect(page.get_by_role("checkbox", name="tapczan")).to_be_checked()
    check(page)
    page.get_by_role("checkbox", name="komputer").uncheck()
    press(page, "Add the ticked words")
    expect(page.locator("#coverage")).to_contain_text("17 of 29")

    # It comes last, as its genitive in -a puts that of other new words in doubt.
    open_suggestion(page, text, "komputer")
    key(page, "c")
    page.get_by_label("genitive singular").fill("komputera")
    page.get_by_label("locative singular").fill("komputerze")
    check(page)
    press(page, "All correct now")
    expect(page.get_by_text("“komputer” is added.")).to_be_visible()
    page.goto(text)
    expect(page.locator("#coverage")).to_contain_text("19 of 29")

    go(page, "Rules")
    press(page, "See how unknown words are guessed")
    expect(page.get_by_role("heading", name="to its paradigm")).to_be_visible()
    check(page)
