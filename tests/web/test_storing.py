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
from elicit.services import describing
from elicit.services.changes import undo
from elicit.services.describing import describe, describe_for_preview
from elicit.services.storing import store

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


def test_a_preview_reads_a_bounded_part_of_a_large_lexicon(full, monkeypatch):
    answered = [Lexeme(f"w{n}", "N", "kot", (Answer(SG, (f"w{n}",)),)) for n in range(20)]
    store(full, replace(EVERYTHING, lexemes=tuple(answered)))
    monkeypatch.setattr(describing, "PREVIEW_WORDS", 3)
    shown = describe_for_preview(full, full.lexemes.filter(lemma="tu"))
    assert [word.lemma for word in shown.lexemes] == ["kot", "tu", "w0", "w1", "w2"]


def test_the_migrations_match_the_models(db):
    call_command("makemigrations", check=True, dry_run=True, verbosity=0)
