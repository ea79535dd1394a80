"""A linguist follows a text's diagnosis to a rule, limits a word, and goes back in the history."""

from playwright.sync_api import expect

from tests.browser.driving import (
    PHONE,
    check,
    enter,
    follow,
    go,
    project_id,
    try_word,
    wait_for_build,
)


def test_a_linguist_writes_a_rule_limits_a_word_and_restores(example, server, open_page):
    server.add_user("linguist", project_id(example), "linguist")
    page = open_page(server, "linguist", PHONE)
    page.goto(example.url)
    main, trial = page.get_by_role("main"), page.get_by_role("region", name="What would change")
    wait_for_build(page)
    go(page, "Test")
    follow(page, "Sobota")
    expect(main).to_contain_text("t becomes c before -ie, in 3 words")

    go(page, "Rules")
    follow(page, "Write a rule")
    page.get_by_role("checkbox", name="telefon").check()
    enter(page, "Rule", "t -> c / + i")
    expect(main).to_contain_text("Column 13: expected _")
    enter(page, "Rule", "n -> ń / _ + i")
    expect(trial).to_contain_text("the answer is telefonie, but the rule gives telefońie")
    expect(trial).to_be_focused()
    check(page)
    enter(page, "Rule", "t -> c / _ + i")
    expect(trial.get_by_role("row").filter(has_text="biletie")).to_contain_text("bilecie")
    follow(page, "Save")
    expect(main.get_by_role("listitem").filter(has_text="t -> c")).to_contain_text("approved")
    follow(page, "telefon")
    expect(page.get_by_role("img", name="Errors left")).to_be_visible()
    check(page)

    follow(page, "Stem and affixes")
    for tab in ("Stem groups", "Members", "Rename or merge", "Constraints"):
        check(page)
        follow(page, tab)
    page.get_by_label("Which ones").fill("śmiech")
    enter(page, "Which of those", "plural")
    expect(trial).to_contain_text("6 cells would change, in 1 word.")
    check(page)
    follow(page, "Save")

    try_word(page, "bilecie")
    expect(main).to_contain_text("bilec+ie")
    check(page)
    try_word(page, "śmiechy")
    expect(main).to_contain_text("the word lacks that form")
    check(page)
    follow(page, "All forms")
    enter(page, "A word, or any of its forms", "smiech")
    expect(main.get_by_role("row")).to_have_count(1 + 6)
    check(page)

    go(page, "History")
    expect(page.get_by_role("img", name="Coverage over builds")).to_be_visible()
    check(page)
    restore = main.get_by_role("link", name="Restore").last
    assert restore.bounding_box()["x"] + restore.bounding_box()["width"] < PHONE["width"]
    with page.expect_navigation():
        restore.click()
    expect(main).to_contain_text("biletie")
    check(page)
    follow(page, "Restore this state")
    expect(main).to_contain_text("The older state is restored.")
    try_word(page, "biletie")
    expect(main).to_contain_text("No rule applies.")
    follow(page, "bilet")
    follow(page, "Its stems")
    check(page)
    go(page, "Rules")
    follow(page, "To review")
    check(page)
