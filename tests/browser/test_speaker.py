"""Question mode, and two people on one cell."""

from playwright.sync_api import expect

from tests.browser.driving import (
    PHONE,
    cell,
    check,
    go,
    press,
    project_id,
    type_form,
    wait_for_build,
)
from tests.browser.test_table import open_word


def asked(page):
    expect(page.locator("#question")).to_have_attribute("aria-busy", "false")
    return page.locator("form.question").get_attribute("data-about")


def test_a_speaker_answers_questions_on_a_phone(example):
    page = example
    page.set_viewport_size(PHONE)
    go(page, "Questions")
    field, last, first = page.locator("#form"), page.locator("#last"), asked(page)
    expect(page.get_by_role("button", name="Don’t know")).to_be_in_viewport(ratio=1)
    press(page, "Yes")
    expect(page.get_by_text("1 of the last 1 prediction")).to_be_visible()
    assert asked(page) != first
    press(page, "Undo")
    expect(last).to_have_text("Undone")
    assert asked(page) == first

    predicted = field.input_value()
    field.press("End")
    page.get_by_role("button", name="ś", exact=True).click()
    press(page, "are both right")
    expect(last).to_contain_text(f"{predicted} / {predicted}ś")
    press(page, "Does not exist")
    expect(last).to_contain_text("does not exist")
    page.keyboard.type("?\n")
    expect(last).to_contain_text("not known")
    page.keyboard.press("Enter")
    expect(page.get_by_text("1 of the last 3 predictions")).to_be_visible()
    check(page)


def test_a_question_waits_for_the_connection_and_goes_on_by_itself(example, console_errors):
    page = example
    page.set_viewport_size(PHONE)
    wait_for_build(page)
    go(page, "Questions")
    first, notice = asked(page), page.get_by_text("The next question needs the connection")
    page.context.set_offline(True)
    page.locator("#form").fill("moja")
    press(page, "Save my form")
    expect(notice).to_be_in_viewport(ratio=1)
    expect(page.locator("#form")).to_have_value("moja")
    page.context.set_offline(False)
    expect(page.locator("#last")).to_contain_text("moja")
    expect(notice).to_be_hidden()
    assert asked(page) != first
    assert all("Failed to load" in error for error in console_errors)
    console_errors.clear()


def test_a_speaker_records_a_form_and_a_sentence_and_hears_them(example, console_errors):
    page = example
    open_word(page, "akcent")
    cell(page, "locative singular").fill("akcencie")
    speak(page, page.locator(".tools"))
    expect(page.locator(".recordings li")).to_contain_text(["akcencie locative singular"])

    press_summary(page, "Record a sentence")
    page.get_by_label("A sentence with this word").fill("Myślę o akcencie.")
    page.route("**/recordings/", lambda route: route.abort(), times=1)
    speak(page, page.locator("form.recorder"))
    press(page, "Send again")
    expect(page.locator(".recordings li")).to_have_count(2)
    press(page, "Close")
    go(page, "Recordings")
    page.locator("audio").first.evaluate(
        "audio => audio.play().then(() => new Promise(end => audio.onended = end))"
    )
    check(page)
    assert all("Failed to load" in error for error in console_errors)
    console_errors.clear()


def speak(page, scope):
    scope.get_by_role("button", name="Record").click()
    expect(scope.get_by_role("button", name="Finish")).to_be_visible()
    page.wait_for_timeout(500)
    scope.get_by_role("button", name="Finish").click()


def test_two_people_disagree_and_accept_both_forms(example, server, open_page):
    server.add_user("second", project_id(example))
    open_word(example, "akcent")
    other = open_page(server, "second", PHONE)
    other.goto(example.url)
    type_form(example, "dative singular", "akcentowi")
    type_form(other, "dative singular", "akcentu")
    expect(other.locator(".dispute li")).to_contain_text(["akcentowi owner", "akcentu second"])
    press_summary(other, "Who said what")
    expect(other.locator(".acts li")).to_contain_text(["second", "owner"])
    check(other)

    # A table that is marked provisional fetches the analyzer's predictions by itself.
    example.locator("#sheet-provisional").evaluate("e => e.innerHTML = '<p class=provisional>'")
    expect(cell(example, "dative singular")).to_have_value("akcentu")
    expect(example.locator(".provisional")).to_have_count(0)

    go(example, "Overview")
    press(example, "different answers for 1 form")
    press(example, "akcent")
    press(example, "Accept them as variants")
    expect(cell(example, "dative singular")).to_have_value("akcentowi / akcentu")
    expect(example.locator(".dispute")).to_have_count(0)


def press_summary(page, text):
    page.locator("summary", has_text=text).press("Enter")


def test_a_linguists_prompt_and_arrangement_reach_the_table(example):
    page = example
    page.set_viewport_size(PHONE)
    go(page, "Word classes")
    press(page, "Noun")
    press(page, "Does it change with whose it is?")
    check(page)
    press(page, "No, or I am not sure")
    press(page, "Labels and arrangement")
    page.get_by_role("group", name="Case").get_by_label("Place").select_option("Separate tables")
    locative = page.get_by_role("group", name="locative singular")
    locative.get_by_label("Label").fill("miejscownik")
    locative.get_by_label("Prompt").fill("Myślę o ___")
    check(page)
    press(page, "Save and show")
    open_word(page, "akcent")
    expect(page.locator(".forms caption")).to_have_count(6)
    expect(cell(page, "miejscownik")).to_have_accessible_description(
        "predicted miejscownik Myślę o ___"
    )
