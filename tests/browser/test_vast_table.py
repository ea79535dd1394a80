"""A table of hundreds of forms, in a project that is too large to be relearned at each answer."""

from itertools import product

from playwright.sync_api import expect

from tests.browser.driving import (
    check,
    follow,
    press,
    start_from,
    wait_for_build,
)

NUMBERS = {"SG": "", "PL": "lar"}
OWNERS = {"PSS1S": "am", "PSS2S": "an", "PSS3S": "as", "PSS1P": "amaz", "PSS2P": "anaz"}
OWNERS |= {"PSS3P": "alt"}
CASES = {"NOM": "", "ACC": "i", "GEN": "in", "DAT": "e", "LOC": "de", "ABL": "den", "INS": "le"}
CASES |= {"COM": "ko", "ESS": "na", "TERM": "ig", "PRIV": "suz"}


def test_panes_load_as_they_are_opened_and_only_those_are_confirmed(page, tmp_path):
    ways = list(product(NUMBERS.items(), OWNERS.items(), CASES.items()))
    rows = [
        f"{stem}\t{stem}{''.join(a for _, a in way)}\tN;{';'.join(f for f, _ in way)}\n"
        for stem in ("kol", "tar", "bum", "sep")
        for way in ways
    ]
    (file := tmp_path / "vast.tsv").write_text("".join(rows) + "gut\t\tN\n")
    start_from(page, file)
    press(page, "Import it")
    press(page, "See the words")
    wait_for_build(page)
    press(page, "gut")
    address, whole = page.url, page.locator(".whole")
    page.get_by_text("The whole table: 132 forms").click()
    expect(whole.locator(".cell")).to_have_count(0)
    whole.locator(".pane > summary").first.click()
    expect(whole.locator(".cell")).to_have_count(22)
    check(page)

    last = whole.locator(".cell").last
    last.locator("input").fill("gutlarambez")
    last.locator("input").press("Enter")
    expect(last.locator(".cell-state")).to_contain_text("typed")
    expect(page.locator(".provisional")).to_have_count(0)
    follow(page, "These are all right")

    page.goto(address)
    page.get_by_text("The whole table").click()
    for pane in (0, 1):
        whole.locator(".pane > summary").nth(pane).click()
    expect(whole.locator(".cell")).to_have_count(44)
    expect(whole.locator(".pane").first.locator(".is-predicted")).to_have_count(0)
    expect(whole.locator(".pane").nth(1).locator(".is-predicted").first).to_be_visible()
