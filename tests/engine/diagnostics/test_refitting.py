"""One word is placed anew without learning."""

from dataclasses import replace

import pytest

from analyzers.diagnostics.refitting import refit
from analyzers.grammar.description import Answer, Description, Lexeme, WordClass
from analyzers.learning import learn

CELLS = [("N", case) for case in ("NOM", "GEN", "DAT", "INS")]
FIRST, SECOND = ("", "u", "owi", "em"), ("", "a", "es", "ik")


def noun(lemma, endings=(), cells=CELLS):
    answers = (Answer(cell, (lemma + end,)) for cell, end in zip(cells, endings, strict=False))
    return Lexeme(lemma, "N", answers=tuple(answers))


@pytest.fixture(scope="module")
def grammar():
    words = [noun(lemma, FIRST) for lemma in ("bilet", "dom", "sad", "las", "mur", "plan")]
    words += [noun(lemma, SECOND) for lemma in ("pilot", "pan", "gad")]
    return learn(Description(word_classes=(WordClass("N", tuple(CELLS)),), lexemes=tuple(words)))


def endings(grammar, lemma):
    table = grammar.table(grammar.entry((lemma, "N", 0)))
    return tuple(table[cell][0].removeprefix(lemma) for cell in CELLS)


def test_a_new_word_follows_those_that_end_like_it(grammar):
    placed = refit(grammar, [noun("kopilot"), noun("atom")])
    assert (endings(placed, "kopilot"), endings(placed, "atom")) == (SECOND, FIRST)


def test_one_answer_moves_a_word_and_no_other(grammar):
    before = refit(grammar, [noun("atom")])
    after = refit(before, [noun("atom", ["a"], CELLS[1:])])
    assert endings(after, "atom") == SECOND
    assert replace(after, entries=after.entries[:-1]) == grammar


def test_a_form_that_no_pattern_gives_changes_nothing(grammar):
    before = refit(grammar, [noun("atom")])
    assert refit(before, [noun("atom", ["xy"], CELLS[1:])]) == before
