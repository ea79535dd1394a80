"""Hebrew for a speaker, and Arabic among the left-to-right notation of a linguist's screens."""

from playwright.sync_api import expect

from tests.browser.driving import (
    PHONE,
    cell,
    check,
    enter,
    first_word,
    follow,
    go,
    paste,
    press,
    try_word,
    wait_for_build,
)

CELLS = [f"N;{number};{state}" for state in ("INDF", "DEF") for number in ("SG", "DU", "PL")]
NOUNS = [
    "حيوان حيوانان حيوانات",
    "سيارة سيارتان سيارات",
    "طائرة طائرتان طائرات",
    "جامعة جامعتان جامعات",
]


def test_a_right_to_left_language_typed_with_an_input_method(page):
    page.get_by_label("Name of the language").fill("עברית")
    press(page, "Start")
    press(page, "Give a first word")
    press(page, "Enter the letters")
    page.get_by_label("Letters", exact=True).fill("א ד ו ה י ל ם ס ע ץ \u05b4")
    page.get_by_text("More about the writing").click()
    page.get_by_label("Written from right to left").check()
    press(page, "Save the letters")
    press(page, "Save and go on")
    first_word(page, "סוס")
    for reply in ("Yes, these", "No, or", "Yes, these", "No, or"):
        press(page, reply)
    follow(page, "Whole table")

    one, several = cell(page, "singular indefinite"), cell(page, "plural indefinite")
    assert several.bounding_box()["x"] < one.bounding_box()["x"]
    one.focus()
    keyboard = page.context.new_cdp_session(page)
    keyboard.send("Input.imeSetComposition", {"text": "סו", "selectionStart": 2, "selectionEnd": 2})
    page.keyboard.press("ArrowDown")  # chooses among the input method's candidates
    expect(one).to_be_focused()
    keyboard.send("Input.insertText", {"text": "סוס"})
    one.select_text()
    page.keyboard.press("ArrowLeft")
    expect(several).to_be_focused()
    page.keyboard.insert_text("סוסי")
    page.get_by_role("button", name="ם", exact=True).click()
    paste(page, "singular definite", "הסוס\tהסוסים")
    page.keyboard.press("Enter")
    expect(page.locator(".cell.is-given")).to_have_count(4)
    expect(one).to_have_value("סוס")
    press(page, "Add more words")
    page.get_by_label("New words").fill("ילד")
    press(page, "Add these words")
    expect(cell(page, "plural definite")).to_have_value("הילדים")
    page.set_viewport_size(PHONE)
    check(page)


def open_arabic(page, server):
    lines = ["morphloom description 1", "right-to-left", "vowels ا و ي", "class N"]
    lines += [f"cell {key}" for key in CELLS]
    # With the whole headword stated as the stem, its last letter changes by rules.
    lines += ["paradigm حيوان N", "primary حيوان", "stem حيوان"]
    lines += ["word لغة N حيوان", "word سماء N حيوان"]
    for forms in map(str.split, NOUNS):
        table = zip(CELLS, forms + [f"ال{form}" for form in forms], strict=True)
        lines += [f"word {forms[0]} N حيوان", *(f"given {key} {form}" for key, form in table)]
    address = server.shell(
        "from analyzers.formats.description import loads\n"
        "from elicit.core import bulk, projects\n"
        "project = projects.create_project('عربي', User.objects.get(username='owner'))\n"
        f"bulk.store(project, loads('\\n'.join({lines!r}), 'the test'))\n"
        "print(project.get_absolute_url())"
    )
    page.goto(address.strip())


def seen(element):
    """The characters of a line as they stand on the screen, from left to right."""
    return element.evaluate(
        """(element) => {
            const texts = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
            const [range, placed] = [new Range(), []];
            for (let text; (text = texts.nextNode()); ) {
                for (let at = 0; at < text.length; at++) {
                    range.setStart(text, at);
                    range.setEnd(text, at + 1);
                    const box = range.getBoundingClientRect();
                    placed.push([box.left + box.width / 2, text.data[at]]);
                }
            }
            return placed.sort((a, b) => a[0] - b[0]).map(([, character]) => character).join("");
        }"""
    )


def laid_out(template, *words):
    """What `seen` gives where the template runs from left to right, and each word the other way."""
    return template.format(*(word[::-1] for word in words))


def test_arabic_words_keep_their_places_in_rules_analyses_and_sentences(page, server):
    open_arabic(page, server)
    main = page.get_by_role("main")
    try_word(page, "السيارتان")
    assert seen(main.locator("article h2")) == laid_out("{}+N+DU+DEF", "سيارة")
    assert seen(main.locator(".stage").first) == laid_out("{}", "ال-سيارة+ان")
    try_word(page, "لغةات")
    reason = main.locator(".findings-list p").first
    sentence = "{} ({}+N+PL+INDF) becomes {} by {} -> 0 / _ + {}."
    assert seen(reason) == laid_out(sentence, "لغة+ات", "لغة", "لغات", "ة", "ا")
    try_word(page, "سماوات")
    assert laid_out("if {} becomes {} before {}.", "ء", "و", "-ات") in seen(reason)

    go(page, "Rules")
    follow(page, "Write a rule")
    enter(page, "Rule", "اء -> او / ] + ا")
    assert seen(main.locator(".fault")) == "اء -> او / ] + ا"
    expect(main.locator(".fault mark")).to_have_text("]")
    check(page)
    enter(page, "Rule", "اء -> او / {ر، م} _ + ا ت")  # with the comma of an Arabic keyboard
    follow(page, "Save")
    rule = main.locator("li", has=page.locator(".tag.good")).locator(".rule")
    assert seen(rule) == laid_out("{} -> {} / {{{}, {}}} _ + {} {}", "اء", "او", *"رمات")
    check(page)

    follow(page, "Stem and affixes")
    prefix, ending = (page.get_by_label(f"{x} of dual definite") for x in ("Prefix", "Ending"))
    assert ending.bounding_box()["x"] < prefix.bounding_box()["x"]
    follow(page, "Constraints")
    page.get_by_label("Which ones").fill("لغة، سماء")
    enter(page, "Which of those", "DU")
    expect(main).to_contain_text("4 cells would change, in 2 words.")

    wait_for_build(page)
    go(page, "History")
    follow(page, "What changed")
    gained = main.get_by_role("row").filter(has_text="السماوات").get_by_role("cell").last
    assert seen(gained) == laid_out("{}+N+PL+DEF", "سماء")
    check(page)
