"""Twenty answers over four Turkish nouns give all sixty forms of any other, harmony included."""

from playwright.sync_api import expect

from tests.browser.driving import cell, check, follow, go, press, project_id, try_word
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


def test_twenty_turkish_forms_give_every_cell_of_new_nouns(page):
    describe_nouns(page)
    taught, new = tables(TAUGHT), tables(NEW)
    page.get_by_label("An example word").fill("gün")
    press(page, "Fill in its table")
    follow(page, "answering questions is quicker")
    check(page)
    follow(page, "Add more words")
    page.get_by_label("New words").fill("\n".join(list(taught)[1:]))
    press(page, "Add these words")
    follow(page, "Ask me only the most telling forms")

    lemmas = set()
    for _ in range(20):
        lemma, label = asked(page).split(", ", 1)
        lemmas.add(lemma)
        page.locator("#form").fill(taught[lemma][label])
        page.keyboard.press("Enter")
        expect(page.locator("form.question")).not_to_have_attribute(
            "data-about", f"{lemma}, {label}"
        )
    assert lemmas == set(taught)
    check(page)

    for lemma, table in new.items():
        page.goto(f"/projects/{project_id(page)}/words/?add={lemma}")
        follow(page, "Add these words")
        shown = page.locator(".is-predicted .cell-input").evaluate_all(
            "inputs => inputs.map(input => [input.ariaLabel, input.value])"
        )
        assert dict(shown) == table
    longest = page.locator(".cell", has=cell(page, "ablative plural our"))
    expect(longest.locator(".suffix")).to_have_text("larımızdan")
    check(page)

    main = page.get_by_role("main")
    try_word(page, "yollarımızdan")
    for text in ("yol-lar-ımız-dan", "yol+lAr+ImIz+dAn", "“A” in an affix stands for “a” or “e”"):
        expect(main).to_contain_text(text)
    check(page)
    go(page, "Rules")
    follow(page, "Positions")
    expect(page.get_by_role("table", name="Ending 1")).to_contain_text("-lAr")
    check(page)


def describe_nouns(page):
    page.get_by_label("Name of the language").fill("Turkish")
    press(page, "Start")
    press(page, "Enter the letters")
    page.get_by_label("Or paste some text").fill("Pijamalı hasta yağız şoföre çabucak güvendi.")
    press(page, "Save the letters")
    press(page, "Save and go on")
    press(page, "Noun")
    press(page, "Yes, these")
    for case in CASES:
        page.get_by_role("checkbox", name=case).check()
    press(page, "Yes, these")
    press(page, "No, or I am not sure")
    for owner in ("his or her", "their"):
        page.get_by_role("checkbox", name=owner).uncheck()
    press(page, "Yes, these")
    press(page, "Save and go on")
