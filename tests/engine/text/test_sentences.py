import pytest

from analyzers.grammar.alphabet import Alphabet
from analyzers.text.sentences import Span, cut, pin, split_sentences, with_signs
from analyzers.text.tokens import tokenize


def sentences(text):
    words = [Span(start, end) for _, start, end in tokenize(text, Alphabet())]
    found = split_sentences(text, with_signs(text, words))
    return [" ".join(text[start:end] for start, end in each) for each in found]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Oh... 3.5 cats? Yes.", ["Oh ... 3.5 cats ?", "Yes ."]),
        ("“Go!” He went.", ["“ Go ! ”", "He went ."]),
        ("„Geh!“ Er ging.", ["„ Geh ! “", "Er ging ."]),
        ("A title\n\nsee p. two of\nthis", ["A title", "see p . two of this"]),
        ("no capitals. at all\nhere", ["no capitals .", "at all", "here"]),
        ("他来。“好”。", ["他来 。", "“ 好 ” 。"]),
        ("राम आया। वह गया।", ["राम आया ।", "वह गया ।"]),
        (" \n", []),
    ],
)
def test_where_sentences_end(text, expected):
    assert sentences(text) == expected


def test_a_text_without_stops_is_cut_up():
    assert [len(each.split()) for each in sentences("la " * 130)] == [60, 60, 10]


def test_tokens_give_way_to_pinned_words_and_no_letter_is_lost():
    text = "abcd ef"
    tokens = pin(text, cut(text, {2}), [Span(1, 3), Span(2, 4)])
    assert [text[start:end] for start, end in tokens] == ["a", "bc", "d", "ef"]
