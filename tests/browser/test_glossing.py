"""From a FLEx text to the next text, glossed."""

from playwright.sync_api import expect

from analyzers.formats.sources import read_sources
from tests.browser.driving import check, follow, press
from tests.engine.formats.support import SAMPLES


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
