"""A verb with a million cells."""

from playwright.sync_api import expect

from tests.browser.driving import cell, check, go, press, start_from, try_word, type_form
from tests.vast import cell_with, description, form_of


def test_any_pane_is_picked_corrected_and_analysed(page, tmp_path):
    (file := tmp_path / "Vast.txt").write_text(description())
    start_from(page, file)
    press(page, "Import it")
    expect(page.get_by_role("heading", name="Imported")).to_be_visible()
    go(page, "Words")
    press(page, "yaz")
    page.get_by_text("The whole table: 1,048,576 forms").click()
    for feature in ("C2", "E1", "G3"):
        page.locator("#picker select", has_text=feature).select_option(feature)
    press(page, "Show these forms")
    far = cell_with("A1", "C2", "E1", "G3")
    label = " ".join(far[1:])
    expect(cell(page, label)).to_have_value(form_of("yaz", far))
    check(page)
    type_form(page, label, "yazumu")

    try_word(page, "yazumu")
    expect(page.get_by_text("+".join(["yaz", *far]))).to_be_visible()
    farther = cell_with("A2", "B3", "D1", "H2", "J3")
    try_word(page, form_of("sil", farther))
    expect(page.get_by_text("+".join(["sil", *farther]))).to_be_visible()
    go(page, "Export")
    expect(page.get_by_text("has to list every cell").first).to_be_visible()
