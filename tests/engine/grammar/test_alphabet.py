import pytest

from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.inference import infer_classes

GRAVE, ACUTE, CIRCUMFLEX = "\u0300", "\u0301", "\u0302"


@pytest.mark.parametrize(
    ("marks", "text", "letters"),
    [
        ([ACUTE], "ếngá", ["ê", ACUTE, "ng", "a", ACUTE]),
        ([GRAVE], "ẹ̀é", ["ẹ", GRAVE, "é"]),
        ([CIRCUMFLEX], "ế", ["e", CIRCUMFLEX, ACUTE]),
        ([GRAVE], "ɛ̀", ["ɛ", GRAVE]),
        ([], "간ቤት", ["\u1100", "\u1161", "\u11ab", "ብ", "ᵉ", "ት"]),
        ([], "\u11b8니", ["\u11b8", "\u1102", "\u1175"]),
        ([], "ᵒች", ["ᵒ", "ች"]),
    ],
)
def test_opened_letters_are_spelt_as_they_were(marks, text, letters):
    alphabet = Alphabet(("ng", "ɛ̀"), opened_marks=tuple(marks), opens_syllables=True)
    assert list(alphabet.split(text)) == letters
    assert alphabet.spell(alphabet.pack(text)) == text


@pytest.mark.parametrize(
    "declared", [{}, {"vowels": ("á",)}, {"vowels": ("á",), "consonants": ("b",)}]
)
def test_parts_are_vowels_and_consonants_and_a_tone_is_neither(declared):
    opened = Alphabet(opened_marks=(ACUTE,), opens_syllables=True, **declared)
    alphabet = infer_classes(opened, ["bá", "간", "ቤት"])
    assert set(alphabet.vowels) == {"a", "\u1161", "ᵉ"}
    assert set(alphabet.consonants) == {"b", "\u1100", "\u11ab", "ብ", "ት"}
