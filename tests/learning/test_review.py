from dataclasses import replace

from analyzers.grammar.description import Answer, State
from analyzers.learning.questions import next_questions
from analyzers.learning.review import better_paradigms, suspected_typos
from tests.learning.languages import POLISH, Learned, taught

LISTED = POLISH + "akcent ? ? akcencie \n balkon \n bilet \n sad \n wykład \n układ \n obiad"


def test_the_first_question_is_about_the_doubt_that_most_words_share():
    polish = taught(LISTED, "telefon")
    first = next_questions(polish.description, polish.grammar, 3)[0]
    assert (first.lexeme[0][-1], first.cell) == ("d", ("X", "LOC"))


def test_a_skipped_cell_is_not_asked_again():
    polish = taught(POLISH + "sad", "telefon")
    [first] = next_questions(polish.description, polish.grammar)
    telefon, sad = polish.description.lexemes
    skipped = replace(sad, answers=(Answer(first.cell, (), State.SKIPPED),))
    again = Learned(replace(polish.description, lexemes=(telefon, skipped)))
    assert next_questions(again.description, again.grammar)[0].cell != first.cell


def test_nothing_is_asked_when_all_is_known():
    polish = taught(POLISH, "telefon")
    assert next_questions(polish.description, polish.grammar, 5) == []


def test_a_question_offers_what_the_other_paradigm_would_give():
    latin = taught(
        " NOM GEN ACC \n hortus hortus hortī hortum @o \n manus manus manūs manum @u \n lupus"
    )
    [question] = next_questions(latin.description, latin.grammar)
    assert {*question.predicted, *question.rivals} == {"lupī", "lupūs"}


def test_a_slip_is_flagged_but_a_first_softening_is_not():
    polish = taught(POLISH + "akcent ? ? akcencie \n balkon balkon balkonu blakonie", "telefon")
    [typo] = suspected_typos(polish.description, polish.grammar)
    assert (typo.form, typo.expected) == ("blakonie", "balkonie")


def test_a_word_in_the_wrong_paradigm_is_pointed_out():
    latin = taught(
        """       NOM    GEN    PL
        hortus hortus hortī  hortī  @o
        manus  manus  manūs  manūs  @u
        portus portus portūs portūs @o"""
    )
    [move] = better_paradigms(latin.description, latin.grammar)
    assert (move.lexeme[0], move.paradigm) == ("portus", "u")
