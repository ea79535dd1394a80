from dataclasses import replace

from analyzers.diagnostics.questions import next_questions
from analyzers.diagnostics.review import better_paradigms, suspected_typos
from analyzers.diagnostics.slips import slips
from analyzers.grammar.description import Answer, State
from tests.engine.learning.languages import POLISH, Learned, taught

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
        """       NOM    GEN    ACC    DAT
        hortus hortus hortī  hortum hortō  @o
        servus servus servī  servum servō  @o
        manus  manus  manūs  manum  manuī  @u
        portus portus portūs portum portuī @o"""
    )
    [move] = better_paradigms(latin.description, latin.grammar)
    assert (move.lexeme[0], move.paradigm) == ("portus", "u")


def test_a_doubled_letter_is_a_slip_where_the_same_ending_does_without_it():
    verbs = " 1 2 3 NEG \n soma ninasoma unasoma anasoma sisomi \n pika ninapika unapikka anapika"
    swahili = taught(verbs, "soma")
    [typo] = suspected_typos(swahili.description, swahili.grammar)
    assert (typo.form, typo.expected) == ("unapikka", "unapika")


def test_a_word_unlike_its_paradigm_is_asked_about_but_not_for_its_citation_form():
    swahili = taught(" SG PL \n kiti kiti viti \n kisu \n kijiji \n kitabu \n gari")
    first = next_questions(swahili.description, swahili.grammar)[0]
    assert (first.lexeme[0], first.cell) == ("gari", ("X", "PL"))


def test_the_first_questions_need_no_form_and_cover_the_features():
    turkish = taught(" SG.NOM SG.LOC SG.ABL PL.NOM PL.LOC PL.ABL \n ev \n kız \n okul")
    questions = next_questions(turkish.description, turkish.grammar, 4)
    assert {feature for each in questions for feature in each.cell[1:]} == {
        "SG",
        "PL",
        "NOM",
        "LOC",
        "ABL",
    }
    assert [each.predicted for each in questions] == [()] * 4


def test_a_feature_that_no_form_has_shown_comes_before_a_new_combination():
    turkish = taught(" SG PL SG.LOC PL.LOC SG.ABL \n ev ev evler evde \n dil")
    assert "ABL" in next_questions(turkish.description, turkish.grammar)[0].cell


def test_a_speaker_is_not_doubted_for_a_change_that_the_language_makes():
    turkish = taught(
        """       NOM   ACC    LOC
        kanat kanat kanadı kanatta
        tat   tat   tadı   tatta
        sanat sanat sanatı sanatta
        balkan balkan balkanı blakanta"""
    )
    found = [
        slip.form
        for word in turkish.description.lexemes
        for slip in slips(turkish.description, turkish.grammar, word.key)
    ]
    assert found == ["blakanta"]
