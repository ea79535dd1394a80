"""The database holds a description without loss."""

from dataclasses import replace

import pytest
from django.core.management import call_command

from analyzers.grammar.alphabet import Alphabet, LetterClass
from analyzers.grammar.description import (
    Answer,
    Condition,
    Constraint,
    Description,
    ExtraStem,
    Layout,
    Lexeme,
    ParadigmPlan,
    Parameter,
    Prompt,
    Relation,
    Slot,
    State,
    Subject,
    WordClass,
)
from elicit import models
from elicit.core import bulk_words, description
from elicit.core.answers import Reply, save_answers
from elicit.core.bulk import store
from elicit.core.changes import changing, edit, undo
from elicit.core.description import describe, describe_for_preview

SG, PL, ODD = ("N", "SG"), ("N", "PL"), ("N", 'a;"b+')
EVERYTHING = Description(
    "Testish",
    Alphabet(("a", "sz"), ("a",), ("sz",), (LetterClass("soft", ("ś",)),), (("I", "ı"),)),
    (
        WordClass(
            "N",
            (SG, PL, ODD),
            (Parameter("number", ("SG", "PL", ODD[1]), ("one", "many", "odd")),),
            "noun",
            (Prompt(PL, "several", "Two ___"),),
            Layout(columns=("number",)),
        ),
        WordClass("ADV"),
    ),
    (
        ParadigmPlan(
            "kot",
            "N",
            "kot",
            ("MASC",),
            "ko",
            (Slot(PL, "pre", "y"),),
            ((SG, PL),),
            ("t -> c / _ + i",),
            ("a -> e",),
            (
                Constraint(
                    Condition(Subject.WORD, ("mleko",)),
                    Relation.EXCLUDES,
                    Condition(Subject.FEATURE, ("PL",)),
                ),
            ),
        ),
    ),
    (
        Lexeme(
            "kot",
            "N",
            "kot",
            (
                Answer(PL, ("koty", "kotowie"), author="A. N.", time="2020-05"),
                Answer(SG, ("kot",), State.CONFIRMED),
                Answer(ODD, (), State.NONEXISTENT),
            ),
            "cat",
            (ExtraStem("koc", (PL,)), ExtraStem("kott")),
        ),
        Lexeme("kot", "N", "", (Answer(SG, (), State.SKIPPED),), homonym=1),
        Lexeme("pies", "N", answers=(Answer(PL, (), State.PREDICTED),)),
        Lexeme("tu", "ADV"),
    ),
    "Credit",
    "CC0",
    right_to_left=True,
    unspaced=True,
)
OTHER = Description(
    "Testish",
    word_classes=(WordClass("N", (("SG", "N"),)), WordClass("V")),
    lexemes=(
        Lexeme("kot", "N", answers=(Answer(("SG", "N"), ("kocur",)),), gloss="tomcat"),
        Lexeme("iść", "V"),
    ),
)


@pytest.fixture
def full(empty_project):
    store(empty_project, EVERYTHING)
    return empty_project


def test_every_part_of_a_description_comes_back(full):
    assert describe(models.Project.objects.get()) == EVERYTHING


def test_storing_the_same_again_adds_nothing(full):
    change = store(full, EVERYTHING)
    assert (change.answers.count(), change.replaced) == (0, [])
    assert describe(full) == EVERYTHING


def test_an_import_finds_its_cells_whatever_the_order_of_their_features(full):
    store(full, OTHER)
    merged = describe(full)
    assert merged.word_classes[0] == EVERYTHING.word_classes[0]
    assert merged.lexemes[0].evidence[SG] == ("kocur",)
    assert models.Answer.objects.get(forms=["kocur"]).disputes.forms == ["kot"]


@pytest.mark.parametrize("replacing", [False, True])
def test_an_import_or_a_restore_can_be_undone(full, replacing):
    change = store(full, OTHER, replace=replacing)
    assert describe(full) != EVERYTHING
    undo(change)
    assert describe(models.Project.objects.get()) == EVERYTHING


def test_restoring_leaves_just_what_the_description_says(full):
    store(full, OTHER, replace=True)
    assert describe(full) == OTHER


def midway(act):
    """Progress that does something once, when the first word has been written."""
    pending = [act]
    return lambda stage, done, total: done and pending and pending.pop()()


@pytest.fixture
def word_by_word(monkeypatch):
    monkeypatch.setattr(bulk_words, "_MOST_WORDS", 1)


def rows():
    kinds = models.Answer, models.Lexeme, models.Paradigm, models.WordClass, models.Change
    return [list(kind._base_manager.values()) for kind in kinds]


@pytest.mark.parametrize("order", [1, -1])
def test_nothing_shows_before_the_end_and_a_failure_leaves_nothing(full, word_by_word, order):
    def fail():
        assert describe(full) == EVERYTHING
        raise OSError

    before = rows()
    with pytest.raises(OSError):
        store(full, replace(OTHER, lexemes=OTHER.lexemes[::order]), progress=midway(fail))
    assert rows() == before


def test_an_answer_given_during_an_import_is_kept_as_a_dispute(full, owner, word_by_word):
    reply = Reply(full.lexemes.first(), SG, ("kotek",))
    store(full, OTHER, settles=True, progress=midway(lambda: save_answers(full, owner, [reply])))
    assert models.Answer.objects.get(forms=["kocur"], current=True).disputes.forms == ["kotek"]


def test_an_answer_may_be_undone_during_an_import(full, owner, word_by_word):
    slip = save_answers(full, owner, [Reply(full.lexemes.first(), SG, ("kotek",))])
    store(full, OTHER, progress=midway(lambda: undo(slip)))
    assert models.Answer.objects.get(forms=["kocur"], current=True).disputes.forms == ["kot"]


def test_a_word_added_during_an_import_is_not_doubled(full, word_by_word):
    words = Lexeme("dom", "N", answers=(Answer(PL, ("domy",)),)), Lexeme("las", "N")
    typed = replace(EVERYTHING, lexemes=(Lexeme("dom", "N", gloss="house"),))
    store(full, replace(EVERYTHING, lexemes=words), progress=midway(lambda: store(full, typed)))
    assert describe(full).lexemes[4:] == (replace(words[0], gloss="house"), words[1])


def test_an_import_starts_again_if_its_word_class_goes(full, word_by_word):
    def rename():
        with changing(full, None) as change:
            edit(change, full.word_classes.get(name="N"), name="NOUN")

    store(full, OTHER, progress=midway(rename))
    assert describe(full).lexemes[4:] == OTHER.lexemes


def test_the_draft_of_a_killed_import_is_cleared_later(full, word_by_word, monkeypatch, settings):
    with monkeypatch.context() as killed, pytest.raises(ZeroDivisionError):
        killed.setattr("elicit.core.bulk._discard", lambda change: None)
        store(full, OTHER, progress=midway(lambda: 1 / 0))
    assert describe(full) == EVERYTHING
    assert models.Answer.objects.filter(forms=["kocur"]).exists()
    settings.JOB_SECONDS = 0
    store(full, EVERYTHING)
    assert not models.Answer.objects.filter(forms=["kocur"]).exists()


def test_a_preview_reads_a_bounded_part_of_a_large_lexicon(full, monkeypatch):
    answered = [Lexeme(f"w{n}", "N", "kot", (Answer(SG, (f"w{n}",)),)) for n in range(20)]
    store(full, replace(EVERYTHING, lexemes=tuple(answered)))
    monkeypatch.setattr(description, "PREVIEW_WORDS", 3)
    shown = describe_for_preview(full, full.lexemes.filter(lemma="tu"))
    assert [word.lemma for word in shown.lexemes] == ["kot", "tu", "w0", "w1", "w2"]


def test_the_migrations_match_the_models(db):
    call_command("makemigrations", check=True, dry_run=True, verbosity=0)
