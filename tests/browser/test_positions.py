"""On a phone, a linguist cuts a Polish ending in two, and takes a word out of a minor rule."""

from playwright.sync_api import expect

from tests.browser.driving import PHONE, check, follow, go, try_word


def test_a_linguist_splits_an_ending_moves_the_cut_and_unmarks_a_word(example):
    page = example
    page.set_viewport_size(PHONE)
    main, trial = page.get_by_role("main"), page.get_by_role("region", name="What would change")
    go(page, "Rules")
    follow(page, "Positions")
    follow(page, "Edit -ami")
    follow(page, "Split")
    page.get_by_role("radio", name="a + mi").check()
    follow(page, "Preview")
    expect(trial).to_contain_text("No form would change.")
    expect(trial).to_contain_text("telefon-ami → telefon-a-mi")
    follow(page, "Save")
    expect(page.get_by_role("table", name="Ending 2")).to_contain_text("-mi")
    check(page)

    follow(page, "Edit -mi")
    follow(page, "Move a cut")
    page.get_by_role("radio", name="am + i").check()
    follow(page, "Preview")
    check(page)
    follow(page, "Save")
    try_word(page, "sklepami")
    expect(main.locator(".derivation strong .suffix")).to_have_text(["am", "i"])

    go(page, "Rules")
    follow(page, "Edit, or mark words")
    follow(page, "stół")
    page.get_by_role("radio", name="Does not take it").check()
    follow(page, "Preview")
    expect(trial.get_by_role("row").filter(has_text="stołem")).to_contain_text("stółem")
    follow(page, "Save")
    expect(main).to_contain_text("Stated: it lacks the mark “ó>o”.")
    check(page)
