"""A few answers about four Turkish nouns give all sixty forms of any other, harmony included."""

import re

from playwright.sync_api import expect

from tests.browser.driving import cell, check, first_word, follow, go, press, project_id, try_word
from tests.browser.test_speaker import asked

OWNERS = ("unpossessed", "my", "your (one person)", "our", "your (several people)")
CASES = ("nominative", "accusative", "genitive", "dative", "locative", "ablative")
# The nominatives for each owner, singular and then plural.
TAUGHT = [
    "gün günüm günün günümüz gününüz günler günlerim günlerin günlerimiz günleriniz",
    "okul okulum okulun okulumuz okulunuz okullar okullarım okulların okullarımız okullarınız",
    "bel belim belin belimiz beliniz beller bellerim bellerin bellerimiz belleriniz",
    "yıldız yıldızım yıldızın yıldızımız yıldızınız "
    "yıldızlar yıldızlarım yıldızların yıldızlarımız yıldızlarınız",
]
NEW = [
    "yol yolum yolun yolumuz yolunuz yollar yollarım yolların yollarımız yollarınız",
    "ön önüm önün önümüz önünüz önler önlerim önlerin önlerimiz önleriniz",
    "karar kararım kararın kararımız kararınız "
    "kararlar kararlarım kararların kararlarımız kararlarınız",
]
# The other cases, by the vowel before them.
ENDINGS = {
    "aı": "ı ın a da dan",
    "ei": "i in e de den",
    "ou": "u un a da dan",
    "öü": "ü ün e de den",
}


def tables(words):
    found = {}
    for forms in map(str.split, words):
        places = [(number, owner) for number in ("singular", "plural") for owner in OWNERS]
        table = found[forms[0]] = {}
        for (number, owner), form in zip(places, forms, strict=True):
            endings = next(ENDINGS[v] for letter in form[::-1] for v in ENDINGS if letter in v)
            for case, ending in zip(CASES, ["", *endings.split()], strict=True):
                table[f"{case} {number} {owner}"] = form + ending
    return found


def test_turkish_from_one_word_gives_every_cell_of_new_nouns(page):
    taught, new = tables(TAUGHT), tables(NEW)
    describe_nouns(page)
    expect(page.get_by_label("day", exact=True).and_(page.locator("#form"))).to_have_value("gün")
    check(page)
    for _ in range(11):  # the plain word, and then each other case, number and owner
        answer(page, taught)
    page.get_by_label("New words").fill("\n".join(list(taught)[1:]))
    check(page)
    follow(page, "Add these words")
    assert {answer(page, taught) for _ in range(16)} >= {"okul", "yıldız"}

    for lemma, table in new.items():
        page.goto(f"/projects/{project_id(page)}/words/?add={lemma}")
        follow(page, "Add these words")
        shown = page.locator(".whole .is-predicted .cell-input").evaluate_all(
            "inputs => inputs.map(input => [input.ariaLabel, input.value])"
        )
        assert dict(shown) == table
    expect(page.locator(".cell:visible")).to_have_count(6)
    check(page)
    for fold in ("The whole table: 60 forms", "our"):
        page.locator("summary").get_by_text(fold, exact=True).click()
    longest = page.locator(".whole .cell", has=cell(page, "ablative plural our"))
    expect(longest.locator(".suffix")).to_have_text(["lar", "ımız", "dan"])
    check(page)
    page.get_by_text("The whole table").click()
    follow(page, "These are all right")
    go(page, "Words")
    expect(page.get_by_role("link", name="karar")).to_contain_text("6 of 60")

    main = page.get_by_role("main")
    try_word(page, "yollarımızdan")
    for text in ("yol-lar-ımız-dan", "yol+lAr+ImIz+dAn", "“A” in an affix stands for “a” or “e”"):
        expect(main).to_contain_text(text)
    check(page)
    go(page, "Rules")
    follow(page, "Positions")
    expect(page.get_by_role("table", name="Ending 1")).to_contain_text("-lAr")
    check(page)


def answer(page, taught):
    """Returns the word that was asked about."""
    about = asked(page)
    lemma, label = about.split(", ", 1)
    if page.locator("#form").input_value() == taught[lemma][label]:
        page.get_by_role("button", name=re.compile("^Yes|^It is just")).click()
    else:
        page.locator("#form").fill(taught[lemma][label])
        page.keyboard.press("Enter")
    expect(page.locator(f'[data-about="{about}"]')).to_have_count(0)
    return lemma


def describe_nouns(page):
    page.get_by_label("Name of the language").fill("Turkish")
    press(page, "Start")
    press(page, "Give a first word")
    press(page, "Enter the letters")
    page.get_by_label("Or paste some text").fill("Pijamalı hasta yağız şoföre çabucak güvendi.")
    press(page, "Save the letters")
    press(page, "Save and go on")
    first_word(page, "gün", "day")
    press(page, "Yes, these")
    for case in CASES:
        page.get_by_role("checkbox", name=case).check()
    press(page, "Yes, these")
    press(page, "No, or I am not sure")
    for owner in ("his or her", "their"):
        page.get_by_role("checkbox", name=owner).uncheck()
    follow(page, "Yes, these")
