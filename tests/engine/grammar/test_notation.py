import random

import pytest

from analyzers.grammar.alphabet import Alphabet, LetterClass
from analyzers.grammar.explanation import explain_rule
from analyzers.grammar.inference import infer_classes
from analyzers.grammar.notation import (
    NotationError,
    parse_change,
    parse_rule,
    show_change,
    show_rule,
)
from analyzers.grammar.operations import Kind, Operation
from analyzers.grammar.rules import BEFORE_SUFFIX, AnyOf, Part, Rule, rewriter

ALPHABET = Alphabet(
    ("sz",), ("a", "e", "i"), ("k", "s", "sz", "t"), (LetterClass("velar", ("k",)),)
)
AWKWARD = [*'sz0VC?+-_#*/;,{}[]"\\ >◌', "sz", "\u0303", "𞤢"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (
            "t -> c / _ + i",
            "“t” becomes “c” at the end of the stem, before an ending that starts with “i”.",
        ),
        (
            "0 -> i / {g, k} + _ e",
            "“i” is inserted at the start of an ending, "
            "after a stem that ends with “g” or “k”, before “e”.",
        ),
        (
            "e -> 0 / [velar] _ # ; if PL",
            "“e” is dropped after any velar letter, at the end of the word, in forms marked PL.",
        ),
    ],
)
def test_a_rule_reads_back_and_in_plain_words(text, words):
    rule = parse_rule(text, ALPHABET)
    assert (show_rule(rule, ALPHABET), explain_rule(rule)) == (text, words)


@pytest.mark.parametrize(
    ("text", "change"),
    [
        ('copy word "-" ; if PL', Operation(Kind.COPY_WORD, "-", ("PL",))),
        (r'copy word "\" "', Operation(Kind.COPY_WORD, '" ')),
        ("copy word", Operation(Kind.COPY_WORD, "")),
        ('copy end VC ; if PL "IN+ABL"', Operation(Kind.COPY_END, "VC", ("PL", "IN+ABL"))),
        ("pattern ·u·i·", Operation(Kind.PATTERN, "·u·i·")),
        ('pattern "·a-·"', Operation(Kind.PATTERN, "·a-·")),
        ("copy -> 0", Rule(tuple("copy"), ())),
    ],
)
def test_an_operation_reads_back(text, change):
    assert (parse_change(text, ALPHABET), show_change(change, ALPHABET)) == (change, text)


@pytest.mark.parametrize(
    ("text", "column"),
    [("copy CV", 6), ("copy start", 11), ("pattern CuCiC", 9), ("copy word ; in stem", 13)],
)
def test_a_mistake_in_an_operation_points_at_its_column(text, column):
    with pytest.raises(NotationError, match=f"Column {column}:"):
        parse_change(text, ALPHABET)


def test_any_letter_survives_the_notation():
    chance = random.Random(1)
    for _ in range(500):
        old, new, left, group = (tuple(chance.sample(AWKWARD, size)) for size in (2, 1, 2, 2))
        right = BEFORE_SUFFIX, AnyOf(tuple(sorted(group)), starred=chance.random() < 0.5)
        rule = Rule(old, new, left, right, ("IN+ABL", "NOM(1,PL)"), chance.choice(list(Part)))
        assert parse_rule(show_rule(rule, ALPHABET), ALPHABET) == rule


@pytest.mark.parametrize(
    ("text", "column"),
    [
        ("", 1),
        ("t c", 4),
        ("t -> c / + i", 13),
        ("t -> c / _ [soft]", 13),
        ("t -> c / _ # a", 12),
        ("t -> t", 6),
    ],
)
def test_a_mistake_points_at_its_column(text, column):
    with pytest.raises(NotationError) as caught:
        parse_rule(text, ALPHABET)
    assert caught.value.column == column


def test_any_input_gives_a_rule_or_a_plain_error():
    chance, outcomes = random.Random(2), set()
    pieces = [*AWKWARD, " -> ", " ; in suffix", " ; spreading", "a", "e"]
    for _ in range(3000):
        text = chance.choice(["", "a -> e / ", "a -> e / _"]) + "".join(chance.choices(pieces, k=3))
        try:
            outcomes.add(type(rewriter(parse_rule(text, ALPHABET), ALPHABET)("taka")))
        except NotationError as error:
            outcomes.add(type(error))
    assert outcomes == {str, NotationError}


@pytest.mark.parametrize(
    ("text", "word", "result"),
    [
        ("e -> i / i _", "iee", "iie"),
        ("e -> i / i _ ; spreading", "iee", "iii"),
        ("aa -> e", "aaa", "ea"),
        ("0 -> a / C _ C", "ktk", "katak"),
    ],
)
def test_how_a_rule_applies(text, word, result):
    assert rewriter(parse_rule(text, ALPHABET), ALPHABET)(word) == result


@pytest.mark.parametrize(
    ("words", "vowels"),
    [
        ("ryba syn żółty kɔɔ", "ayóɔ"),
        ("рыба дом язык", "аоыя"),
        ("किताब अलग", "अाि"),
        ("მამა დედა ბაბუა კატა მიწა ხელი ფეხი სახლი პური გული მუხა ყური პაპა", "აეიუ"),
    ],
)
def test_vowels_are_inferred_in_any_script(words, vowels):
    assert "".join(infer_classes(Alphabet(), words.split()).vowels) == vowels
