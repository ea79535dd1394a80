"""A text without spaces, and annotating, training and exporting."""

import re

import conllu
from playwright.sync_api import expect

from tests.browser.driving import check, follow, go, press, wait_for_build


def add_text(page, body):
    wait_for_build(page)
    go(page, "Test")
    page.get_by_label("Paste a text").fill(body)
    follow(page, "Test this text")
    expect(page.locator("#coverage")).to_be_visible()


def wait_until_saved(page):
    expect(page.locator("#saving")).to_have_text("Saved")


def test_a_text_without_spaces(example):
    page = example
    go(page, "Language")
    page.get_by_text("More about the writing").click()
    page.get_by_label("Written without spaces").check()
    follow(page, "Save and go on")
    add_text(page, "telefonwsklepie。biletydoteatru。")
    expect(page.locator(".passage")).to_contain_text("telefon w sklepie 。 bilety do teatru")

    follow(page, "Correct the word boundaries")
    joined = page.get_by_role("button", name="Boundary between n and w")
    parted = page.get_by_role("button", name="Boundary between w and s")
    expect(joined).to_have_attribute("aria-pressed", "true")
    joined.click()
    for key in ("ArrowDown", "ArrowRight", "ArrowLeft"):
        page.keyboard.press(key)
    expect(parted).to_be_focused()
    page.keyboard.press("Space")
    page.keyboard.press("Space")
    wait_until_saved(page)
    page.reload()
    expect(joined).to_have_attribute("aria-pressed", "false")
    expect(parted).to_have_attribute("aria-pressed", "true")
    check(page)
    # The page may show the words as they were found between the two presses of Space.
    for stale in page.get_by_role("button", name="Boundary between p and i", pressed=True).all():
        stale.click()
    press(page, "All on this page are right")
    follow(page, "Whole text")
    expect(page.locator(".line-word", has_text="telefonw")).to_be_visible()
    follow(page, "Word boundaries")
    follow(page, "See the test of this text")
    expect(page.locator(".passage")).to_contain_text("telefonw sklepie")
    expect(page.locator("#coverage")).to_contain_text("of 5 words")


def test_annotating_training_and_exporting(example, console_errors):
    page, main = example, example.get_by_role("main")
    add_text(page, "Telefon i bilet na sklepy. Na telefon. Bilet w sklepie.")
    follow(page, "Annotate this text")
    expect(main).to_contain_text("0 of 3 sentences settled")
    expect(main).to_contain_text("sklep-ie")
    check(page)

    follow(page, "Start with the least certain sentence")
    expect(main).to_contain_text("Sentence 1")
    for form, case in (
        ("Telefon", "nominative"),
        ("bilet", "nominative"),
        ("sklepy", "accusative"),
    ):
        options = page.get_by_role("group", name=re.compile(f"What is.+{form}"))
        option = options.get_by_role("button", name=case)
        expect(option).to_have_css("width", "704px")  # a row to itself
        page.keyboard.press(option.get_attribute("data-key"))
    expect(page.get_by_role("button", name="Accept the sentence")).to_be_focused()
    wait_until_saved(page)
    page.reload()
    expect(page.locator(".token.is-chosen")).to_have_count(3)

    page.context.set_offline(True)
    page.keyboard.press("Backspace")
    expect(page.locator("#saving")).to_have_text("Not saved yet")
    page.get_by_role("button", name="nominative").click()
    page.context.set_offline(False)
    wait_until_saved(page)
    console_errors.clear()
    check(page)
    with page.expect_navigation():
        page.keyboard.press("Shift+Enter")
    expect(main).to_contain_text("1 of 3 sentences settled")
    follow(page, "Train now")
    expect(main).to_contain_text("has learned from 5 choices")

    go(page, "Annotate")
    follow(page, "Contextual rules")
    rules = page.get_by_label("Rules, one to a line")
    rules.fill("choose ACC / ADP")
    follow(page, "Save the rules")
    expect(main).to_contain_text("Line 1, column 17")
    expect(rules).to_be_focused()
    check(page)
    page.keyboard.type(" _")
    follow(page, "Save the rules")
    expect(main).to_contain_text("right 1 of 1 time")
    check(page)

    go(page, "Annotate")
    check(page)
    follow(page, "Telefon i bilet")
    follow(page, "Choose for 1 word (Sentence 3)")
    page.keyboard.press("t")
    expect(page.get_by_label("Dictionary form")).to_be_focused()
    page.get_by_label("Word class and features").fill("PROPN NOM")
    follow(page, "Use it for this word")
    expect(page.locator(".token.is-chosen")).to_contain_text("PROPN.NOM")
    with page.expect_download() as download:
        press(page, "Download CoNLL-U")
    first, second, third = conllu.parse(download.value.path().read_text())
    assert [first[at]["feats"]["Case"] for at in (0, 2, 4)] == ["Nom", "Nom", "Acc"]
    assert (second[1]["feats"]["Case"], second[1]["misc"]["Predicted"]) == ("Acc", "Yes")
    assert (third[0]["lemma"], third[0]["upos"]) == ("Bilet", "PROPN")

    go(page, "Annotate")
    page.get_by_label("A CoNLL-U file").set_input_files(download.value.path())
    follow(page, "Import the text")
    expect(main).to_contain_text("2 of 3 sentences settled")
