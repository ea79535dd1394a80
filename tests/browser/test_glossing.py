"""From glossed texts to the next text, glossed, and to an analyzer."""

from playwright.sync_api import expect

from analyzers.formats.sources import read_sources
from tests.browser.driving import check, follow, go, press, start_from, try_word, wait_for_build
from tests.engine.corpus.texts import block, corpus
from tests.engine.formats.support import SAMPLES, unzipped


def test_a_flex_text_glosses_a_new_one_which_is_corrected_and_exported(page, tmp_path):
    follow(page, "Start from a file")
    page.get_by_label("File").set_input_files(SAMPLES / "texts.flextext")
    follow(page, "Read the file")
    expect(page.get_by_label("morph gls en")).to_have_value("glosses")
    expect(page.locator(".morph", has_text="ABL")).to_be_visible()
    check(page)
    press(page, "Import it")
    follow(page, "See the glossed texts")
    check(page)
    page.get_by_label("Paste a text").fill("Şehirlerden çıktı. Şehirler, evler.")
    follow(page, "Gloss it")

    first, second = page.locator("#s1"), page.locator("#s2")
    expect(second.locator(".is-guessed .meant")).to_have_text(["?", "-PL"])
    first.get_by_role("link", name="Şehirlerden").click()
    expect(page.get_by_label("Glosses")).to_be_focused()
    page.get_by_label("Glosses").fill("city-PL")
    page.keyboard.press("Enter")
    expect(page.get_by_text("Give one gloss for each morph")).to_be_visible()
    check(page)
    page.get_by_label("Glosses").fill("city-PL-ABL")
    page.keyboard.press("Enter")
    expect(second.locator(".meant").first).to_have_text("city")
    expect(first.get_by_role("link", name="Şehirlerden")).to_be_focused()

    second.get_by_role("link", name="evler").click()
    expect(page.get_by_label("Morphs")).to_have_value("ev-ler")
    page.keyboard.press("Escape")
    second.get_by_role("button", name="Confirm 2 suggestions").click()
    expect(page.get_by_text("3 of 4 words confirmed")).to_be_visible()
    second.get_by_role("link", name="Add a translation").click()
    page.get_by_role("textbox", name="Translation").fill("Cities, houses.")
    page.keyboard.press("Enter")
    expect(second.locator(".translation")).to_have_text("‘Cities, houses.’")

    with page.expect_download() as download:
        page.get_by_role("button", name="Download").click()
    download.value.save_as(tmp_path / "new.flextext")
    (text,) = read_sources(tmp_path / "new.flextext").texts
    assert [word.gloss for word in text.sentences[1].words] == ["city-PL", "", "house-PL", ""]
    assert (text.language, text.sentences[1].translation) == ("tr", "Cities, houses.")

    first.locator(".morph", has_text="ABL").click()
    expect(page.get_by_text("People have glossed it in 2 sentences.")).to_be_visible()
    expect(page.locator(".is-marked")).to_have_count(2)
    check(page)


def test_glossed_texts_give_a_grammar_whose_word_formation_is_stated_and_left_out(page, tmp_path):
    (tmp_path / "tales.txt").write_text(corpus() + block(("evlar", "ev-lar", "house-PL")))
    start_from(page, tmp_path / "tales.txt")
    press(page, "Import it")
    follow(page, "See the glossed texts")
    wait_for_build(page)
    go(page, "Rules")
    follow(page, "See what the texts show")
    expect(page.get_by_role("heading", name="Class V")).to_be_visible()
    check(page)
    follow(page, "evlar")
    follow(page, "sentence 35")
    expect(page.get_by_text("a slip?")).to_be_visible()
    check(page)

    go(page, "Rules")
    follow(page, "Word formation")
    follow(page, "Add Endings on names")
    page.get_by_label("They take the endings of").select_option("N")
    page.get_by_label("Sign before the ending").fill("'")
    check(page)
    follow(page, "Save")
    expect(page.get_by_text("stated", exact=True)).to_be_visible()
    check(page)
    try_word(page, "Sinop'tanmı")
    expect(page.get_by_text("Sinop-ABL=Q")).to_be_visible()

    go(page, "Export")
    page.get_by_text("or other word formation").click()
    page.get_by_label("Endings on names").check()
    page.get_by_label("For which tool").select_option("foma")
    check(page)
    follow(page, "Prepare it without these")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download", exact=True).click()
    lexc = unzipped(download.value.path().read_bytes())["analyzer-foma/analyzer.lexc"]
    assert b"DIM" in lexc and b"PROPN" not in lexc
