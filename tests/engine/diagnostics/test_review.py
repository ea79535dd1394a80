from dataclasses import replace

from analyzers.diagnostics.questions import next_questions
from analyzers.diagnostics.review import better_paradigms, suspected_typos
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
        """       NOM    GEN    PL
        hortus hortus hortī  hortī  @o
        manus  manus  manūs  manūs  @u
        portus portus portūs portūs @o"""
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


def test_a_paradigm_that_keeps_following_another_is_not_asked_cell_by_cell():
    prefixes = [a + b for a in ("ni", "u", "a", "tu") for b in ("na", "li", "ta")]

    def table(lemma, count):
        return " ".join([lemma, *(prefix + lemma for prefix in prefixes[:count])])

    def doubt(answers):
        heading, negative = " ".join(prefixes), "sisomi" + table("soma", 12).removeprefix("soma")
        verbs = taught(f"NEG {heading} \n soma {negative} \n rudi si{table('rudi', answers)}")
        return next_questions(verbs.description, verbs.grammar)[0].value

    assert doubt(8) < doubt(1) / 2
