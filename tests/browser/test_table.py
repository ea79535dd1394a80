"""A table under a speaker's hands."""

from playwright.sync_api import expect

from tests.browser.driving import PHONE, cell, go, paste, press, type_form, wait_for_build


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


def test_a_table_works_like_a_spreadsheet(example):
    page = example
    open_word(page, "bilet")
    cell(page, "nominative singular").focus()
    for key, label in [
        ("Tab", "nominative plural"),
        ("ArrowDown", "accusative plural"),
        ("ArrowLeft", "accusative singular"),
        ("Enter", "genitive singular"),
    ]:
        page.keyboard.press(key)
        expect(cell(page, label)).to_be_focused()
    page.keyboard.type("oops")
    page.keyboard.press("Escape")
    expect(cell(page, "genitive singular")).to_have_value("biletu")

    paste(page, "instrumental singular", "a\tb\r\nc\td\r\n")
    expect(page.get_by_text("That block does not fit")).to_be_visible()
    paste(page, "locative singular", 'bilecie\t-\r\n"biletem\nbiletym"\t\r\n')
    expect(state(page, "locative plural")).to_have_text("does not exist")
    expect(cell(page, "instrumental singular")).to_have_value("biletem / biletym")
    expect(state(page, "instrumental plural")).to_contain_text("predict")
    page.keyboard.press("Control+z")
    expect(cell(page, "locative singular")).to_have_value("biletie")
    expect(state(page, "locative plural")).to_have_text("predicted")

    type_form(page, "instrumental plural", "bliletami")
    press(page, "Did you mean biletami?")
    expect(page.locator(".cell-doubt")).to_have_count(0)
    expect(cell(page, "instrumental plural")).to_have_value("biletami")


def test_answers_outlast_a_lost_connection_and_a_closed_page(example, console_errors):
    page = example
    open_word(page, "bilet")
    wait_for_build(page)
    page.context.set_offline(True)
    cell(page, "locative singular").fill("bilecie")
    page.keyboard.type("\nbiletem\n")
    expect(page.get_by_text("Unsaved answers: 2")).to_be_visible()
    expect(page.locator(".cell.is-unsaved")).to_have_count(2)
    page.context.set_offline(False)
    expect(state(page, "instrumental singular")).to_have_text("typed")
    expect(page.locator("#outbox")).to_be_hidden()

    cell(page, "dative plural").fill("a" * 501)
    page.keyboard.press("Enter")
    expect(page.locator("#outbox")).to_contain_text("at most 500 characters")
    press(page, "Discard")
    expect(cell(page, "dative plural")).to_have_value("biletom")

    page.context.route("**/answer/", lambda route: route.abort())
    cell(page, "genitive singular").fill("biletu")
    page.keyboard.type("\nbileto")
    expect(page.locator("#outbox")).to_contain_text("bilet, genitive singular: biletu")
    page.on("dialog", lambda dialog: dialog.accept())
    page.reload()
    expect(cell(page, "dative singular")).to_have_value("bileto")
    expect(page.locator("#outbox")).to_contain_text("biletu")
    page.context.unroute("**/answer/")
    expect(state(page, "genitive singular")).to_have_text("typed")

    go(page, "Words")
    page.get_by_text("Add words", exact=True).click()
    page.get_by_label("New words").fill("sklep\nsad")
    page.route("**/words/", lambda route: route.abort(), times=1)
    words = page.url
    press(page, "Add these words")
    expect(page.get_by_label("New words")).to_have_count(0)
    page.goto(words)
    expect(page.get_by_label("New words")).to_have_value("sklep\nsad")
    assert all("Failed to load" in error or "htmx:" in error for error in console_errors)
    console_errors.clear()


def test_an_answer_is_saved_before_it_is_learned_from(example):
    page, held = example, []
    open_word(page, "akcent")

    def hold_the_learning(route):
        route.continue_() if "soon=" in route.request.post_data else held.append(route)

    page.route("**/answer/", hold_the_learning)
    cell(page, "locative singular").fill("akcencie")
    page.keyboard.press("Enter")
    expect(state(page, "locative singular")).to_have_text("typed")
    expect(page.locator("#effects")).to_contain_text("Saved")
    expect(page.get_by_text("Predicting the other forms again")).to_be_visible()
    while not held:
        page.wait_for_timeout(20)
    held[0].continue_()
    expect(page.locator("#effects")).to_contain_text("bilecie")
    expect(page.locator("[data-learning]")).to_have_count(0)


def test_following_a_link_waits_for_the_last_answer(example):
    page = example
    open_word(page, "teatr")
    cell(page, "locative singular").fill("teatrze")
    go(page, "Rules")
    expect(page.get_by_role("main")).to_contain_text("teatrze")
