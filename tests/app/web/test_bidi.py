"""Right-to-left words in left-to-right text. tests/browser has where they land on the screen."""

import pytest

from elicit.web.bidi import plain_signs, set_apart, set_apart_plainly


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("before -ים, after ה-.", "before [-ים], after [ה-]."),
        ("ה-סוס+ (סוס+N+SG)", "[ה-סוס+] ([סוס]+N+SG)"),
        ("“א”, “ב” or “ג’”", "“[א]”, “[ב]” or “[ג’]”"),
        ("now سوف يَكْتُبُ.", "now [سوف يَكْتُبُ]."),
        ("now می\u200cروم.", "now [می\u200cروم]."),
        ("non-סוס", "non-[סוס]"),
        ("<b>סוס</b>", "&lt;b&gt;[סוס]&lt;/b&gt;"),
        ("before -ie", "before -ie"),
    ],
)
def test_a_word_is_set_apart_with_its_marks_and_hyphens(text, expected):
    assert set_apart(text, spaces=True) == expected.replace("[", "<bdi>").replace("]", "</bdi>")


def test_in_a_rule_each_letter_of_the_context_stands_alone():
    shown = set_apart_plainly("ך -> כ / ה - _ + י ם", spaces=False)
    assert shown.translate({0x2067: "[", 0x2069: "]"}) == "[ך] -> [כ] / [ה] - _ + [י] [ם]"


def test_an_arabic_keyboards_signs_are_notation_unless_they_are_letters():
    assert plain_signs("{ر،\u200f م} ؟ _ ؛ if PL", ()) == "{ر, م} ? _ ; if PL"
    assert plain_signs("؟ _", ("؟",)) == "؟ _"
