"""Importing, suggestions and annotation in a cursive script that runs from right to left."""

from playwright.sync_api import expect

from tests.browser.driving import check, follow, go, press, wait_for_build

GLOSS = "a person who gives lessons to children at a school"
ROWS = "lemma\tform\tfeatures\tgloss\n" + "".join(
    f"{word}\t{word}{ending}\tN;{number}\t{GLOSS}\n"
    for word in ("معلم", "مترجم", "مهندس")
    for number, ending in (("SG", ""), ("PL", "ون"))
)

_PLACE = """(element, text) => {
    const nodes = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    while (!nodes.currentNode.data?.includes(text)) if (!nodes.nextNode()) return null;
    const [range, at] = [new Range(), nodes.currentNode.data.indexOf(text)];
    range.setStart(nodes.currentNode, at);
    range.setEnd(nodes.currentNode, at + text.length);
    return range.getBoundingClientRect().toJSON();
}"""


def place(locator, text):
    """Where the text is first drawn."""
    return locator.first.evaluate(_PLACE, text)


def from_the_left(locator, *texts):
    return sorted(texts, key=lambda text: place(locator, text)["x"])


def tick(page, label):
    go(page, "Language")
    if not page.get_by_label(label).is_visible():
        page.get_by_text("More about the writing").click()
    page.get_by_label(label).check()
    follow(page, "Save the letters")
    wait_for_build(page)


def test_words_signs_and_numbers_keep_their_order(page):
    press(page, "Start from a file")
    file = {"name": "nouns.tsv", "mimeType": "text/plain", "buffer": ROWS.encode()}
    page.get_by_label("File").set_input_files(file)
    press(page, "Read the file")
    column = page.locator(".assignments > div")
    assert place(column, "معلم")["x"] - place(column, "lemma")["x"] < 20
    press(page, "Import it")
    expect(page.get_by_role("heading", name="Imported")).to_be_visible()
    tick(page, "Written from right to left")
    go(page, "Test")
    page.get_by_label("Paste a text").fill("BBC معلم 1984 مدرس مدرسون مدرس مدرسون")
    follow(page, "Test this text")
    text = page.url

    page.locator("#suggested").get_by_role("link", name="مدرس ×4").click()
    expect(page.get_by_role("button", name="Accept")).to_be_visible()
    assert from_the_left(page.locator("blockquote"), "BBC", "معلم") == ["معلم", "BBC"]
    assert from_the_left(page.locator("dd"), "مدرس", ",") == [",", "مدرس"]
    check(page)

    page.goto(text)
    follow(page, "Annotate this text")
    teacher = page.locator(".token", has_text="معلم")
    assert place(teacher, "a person")["x"] >= teacher.bounding_box()["x"]
    go(page, "Annotate")
    follow(page, "Contextual rules")
    page.get_by_label("Rules, one to a line").fill('choose <معلم> / "في" "رأى" _')
    follow(page, "Save the rules")
    parts = ["معلم", "/", "في", "رأى", "_"]
    assert from_the_left(page.locator(".scores code"), *parts) == parts
    expect(page.locator(".scores code bdi").first).to_have_css("font-feature-settings", "normal")

    tick(page, "Written without spaces")
    page.goto(text)
    follow(page, "Correct the word boundaries")
    letters = page.locator("#letters")
    assert from_the_left(letters, *"1984") == [*"1984"]
    gap = page.get_by_role("button", name="Boundary between س and و").first
    word = letters.locator(".run", has=gap).first
    before = place(word, "س")["width"]
    gap.click()
    # Joined to the next letter it is a few teeth, and at the end of a word it has a wide bowl.
    assert abs(place(word, "س")["width"] - before) > 3
    check(page)
