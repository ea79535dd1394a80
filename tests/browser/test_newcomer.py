"""From a first start and an empty language to an analyzer that HFST runs."""

import shutil
import subprocess

from playwright.sync_api import expect

from tests.browser.driving import (
    PASSWORD,
    Server,
    cell,
    first_word,
    follow,
    go,
    press,
    type_form,
    wait_for_build,
)
from tests.tools import require

TELEFON = {
    "nominative": ("telefon", "telefony"),
    "genitive": ("telefonu", "telefonów"),
    "locative": ("telefonie", "telefonach"),
    "instrumental": ("telefonem", "telefonami"),
}
BANK = {
    "nominative singular": "bank",
    "genitive singular": "banku",
    "locative singular": "banku",
    "nominative plural": "banki",
    "genitive plural": "banków",
    "instrumental plural": "bankami",
}


def test_a_newcomer_teaches_polish_nouns_and_hfst_runs_the_result(open_page, tmp_path):
    txt2fst, lookup = require("hfst-txt2fst", "hfst"), require("hfst-lookup", "hfst")
    with Server(tmp_path / "data") as server:
        page = open_page(server, user=None)
        create_the_account(page, server.welcome_link())
        describe_nouns(page)
        fill_in_the_first_table(page)
        correct_a_prediction(page)
        settle_near_misses(page)
        go(page, "Rules")
        expect(page.get_by_role("listitem").filter(has_text="“t” becomes “c”")).to_contain_text(
            "akcencie"
        )
        go(page, "Export")
        wait_for_build(page)
        with page.expect_download() as download:
            press(page, "Download HFST")
        shutil.unpack_archive(download.value.path(), tmp_path, "zip")
        page.close()

    subprocess.run([txt2fst, "analyzer-hfst.att", "-o", "polish.hfst"], cwd=tmp_path, check=True)
    words = "akcencie\nbankiem\nsklepami\nakcentie\n"
    output = subprocess.check_output(
        [lookup, "-q", "polish.hfst"], input=words, cwd=tmp_path, encoding="utf-8"
    )
    assert [line.split("\t")[1] for line in output.splitlines() if line] == [
        "akcent+N+MASC+LOC+SG",
        "bank+N+MASC+INS+SG",
        "sklep+N+MASC+INS+PL",
        "akcentie+?",
    ]


def create_the_account(page, link):
    page.goto(link)
    page.get_by_label("Username").fill("newcomer")
    page.get_by_label("Password", exact=True).fill(PASSWORD)
    page.get_by_label("Password again").fill(PASSWORD)
    press(page, "Create my account")
    page.get_by_label("Name of the language").fill("Polish")
    press(page, "Start")


def describe_nouns(page):
    press(page, "Give a first word")
    press(page, "Enter the letters")
    page.get_by_label("Letters", exact=True).fill("ch cz rz sz")
    page.get_by_label("Or paste some text").fill("Pchnąć w tę łódź jeża lub ośm skrzyń fig.")
    press(page, "Save the letters")
    expect(page.get_by_role("checkbox", name="ą")).to_be_checked()
    page.get_by_role("checkbox", name="y").check()
    press(page, "Save and go on")

    page.get_by_text("It has a gender").click()
    page.get_by_label("What all its words have in common").fill("masculine")
    first_word(page, "telefon", "telephone")
    press(page, "Yes, these")
    page.get_by_role("checkbox", name="accusative").uncheck()
    for case in TELEFON:
        page.get_by_role("checkbox", name=case).check()
    for reply in ("Yes, these", "No, or I am not sure", "No, or I am not sure"):
        press(page, reply)
    go(page, "Word classes")
    press(page, "Noun")
    page.get_by_text("Choose the combinations by hand").click()
    page.get_by_role("checkbox", name="locative plural").uncheck()
    press(page, "Save and go on")


def fill_in_the_first_table(page):
    follow(page, "Teach these words")
    follow(page, "Whole table")
    expect(cell(page, "locative plural")).to_have_count(0)
    # Typed straight through, without waiting for the replies.
    cell(page, "nominative singular").focus()
    for number in (0, 1):
        for forms in TELEFON.values():
            if forms[number] != "telefonach":
                page.keyboard.type(forms[number] + "\n")
    expect(page.locator(".cell.is-given")).to_have_count(7)
    expect(
        page.locator(".cell", has=cell(page, "genitive plural")).locator(".suffix")
    ).to_have_text("ów")
    press(page, "Add more words")


def correct_a_prediction(page):
    page.get_by_label("New words").fill("bank = bank\nkrok = step\nsklep\nakcent")
    press(page, "Add these words")
    expect(cell(page, "instrumental singular")).to_have_value("bankem")
    type_form(page, "instrumental singular", "bankiem")
    expect(page.locator("#effects").get_by_role("link", name="krok")).to_be_visible()
    for label, form in BANK.items():
        if cell(page, label).input_value() != form:
            type_form(page, label, form)
    press(page, "These are all right")
    expect(page.get_by_role("heading", level=1)).to_contain_text("krok")


def settle_near_misses(page):
    go(page, "Test")
    page.get_by_label("Paste a text").fill("Sklepy, telefonami; akcencie akcencie (bankiem) skleq.")
    press(page, "Test this text")
    expect(page.locator("#coverage")).to_contain_text("3 of 6 words known")
    miss = page.get_by_role("article").filter(has=page.get_by_role("heading", name="akcencie"))
    expect(miss).to_contain_text("Is akcencie the locative singular of akcent?")
    miss.get_by_role("button", name="Yes").first.click()
    expect(page.locator("#coverage")).to_contain_text("5 of 6 words known")
    expect(page.get_by_role("button", name="Undo")).to_be_visible()
    page.locator(".passage").get_by_role("link", name="skleq").click()
    page.locator("#word").get_by_role("button", name="It is a typo").click()
    expect(page.locator(".passage .aside")).to_have_text("skleq")
    expect(page.get_by_text("no questions about this text")).to_be_visible()
