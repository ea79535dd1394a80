"""The database holds a description without loss."""

from dataclasses import replace

import pytest
from django.core.management import call_command

from analyzers.grammar.alphabet import Alphabet, LetterClass
from analyzers.grammar.description import (
    Affix,
    Answer,
    Condition,
    Constraint,
    Description,
    ExtraStem,
    Layout,
    Lexeme,
    MinorRule,
    Note,
    ParadigmPlan,
    Parameter,
    Prompt,
    Relation,
    Slot,
    State,
    Subject,
    WordClass,
)
from analyzers.grammar.formation import Formation, Process, Shape
from analyzers.grammar.merge import Policy, merge
from elicit import models
from elicit.core import bulk_words, description
from elicit.core.answers import Reply, save_answers
from elicit.core.baseline import Baseline
from elicit.core.bulk import store, write
from elicit.core.changes import changing, edit, undo
from elicit.core.description import describe, describe_for_preview
from elicit.core.disputes import disputed
from elicit.core.targets import Addition, Replacement

SG, PL, ODD = ("N", "SG"), ("N", "PL"), ("N", 'a;"b+')
MARKS = ("soft", False), ("nasal", True)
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
            (Affix(-1, "pre"), Affix(2, "I", ("PL",), "soft", optional=True)),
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
        Lexeme(
            "pies", "N", answers=(Answer(PL, (), State.PREDICTED),), underlying="ps", marks=MARKS
        ),
        Lexeme("tu", "ADV"),
    ),
    "Credit",
    "CC0",
    right_to_left=True,
    unspaced=True,
    formations=(Formation(Process.CLITICS, "EMPH", ("N",), shapes=(Shape("że"),)),),
    minor_rules=(MinorRule("nasal", "ę -> ą / _ C + #"),),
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


def test_an_import_keeps_how_the_letters_are_opened(full):
    opened = replace(EVERYTHING.alphabet, opened_marks=("\u0301",), opens_syllables=True)
    store(full, Description(alphabet=opened))
    store(full, OTHER)
    assert describe(full).alphabet == opened


def test_storing_the_same_again_adds_nothing(full):
    change = store(full, EVERYTHING)
    assert (change.answers.count(), change.replaced) == (0, [])
    assert describe(full) == EVERYTHING


def test_an_import_finds_its_cells_whatever_the_order_of_their_features(full):
    store(full, OTHER)
    merged = describe(full)
    assert merged.word_classes[0] == EVERYTHING.word_classes[0]
    assert merged.lexemes[0].evidence[SG] == ("kocur",)


def test_an_import_adds_notes_and_marks_to_a_word_that_is_there(full):
    notes = (Note("example", "tu i tam", "here and there"),)
    noted = Lexeme("tu", "ADV", notes=notes, underlying="tU", marks=(("soft", True),))
    change = store(full, Description(word_classes=(WordClass("ADV"),), lexemes=(noted,)))
    assert describe(full).lexemes[-1] == noted
    undo(change)
    assert describe(full) == EVERYTHING


def test_counts_come_with_an_import_and_stay_while_their_form_does(full, owner):
    def counts():
        return next(a.counts for a in describe(full).lexemes[0].answers if a.cell == SG)

    word = EVERYTHING.lexemes[0]
    form = word.evidence[SG][0]
    for count in 5, 7:
        counted = replace(word, answers=(Answer(SG, (form,), counts=((form, count),)),))
        store(full, replace(EVERYTHING, lexemes=(counted,)))
        assert counts() == ((form, count),)
    row = full.lexemes.get(lemma=word.lemma, homonym=word.homonym)
    save_answers(full, owner, [Reply(row, SG, ("other", form))])
    assert counts() == ((form, 7),)
    save_answers(full, owner, [Reply(row, SG, ("other",))])
    assert counts() == ()


def in_order(whole):
    words = (replace(w, answers=sorted(w.answers, key=lambda a: a.cell)) for w in whole.lexemes)
    return replace(whole, lexemes=tuple(words))


def test_what_is_stored_is_what_merging_gives(full):
    for policy in Policy:
        change = write(Addition(Baseline(full), OTHER, policy))
        assert in_order(describe(full)) == in_order(merge(EVERYTHING, OTHER, policy).description)
        assert not disputed(full)
        undo(change)


@pytest.mark.parametrize("target", [Addition, Replacement])
def test_an_import_or_a_restore_can_be_undone(full, target):
    change = write(target(Baseline(full), OTHER))
    assert describe(full) != EVERYTHING
    undo(change)
    assert describe(models.Project.objects.get()) == EVERYTHING


def test_restoring_leaves_just_what_the_description_says(full):
    write(Replacement(Baseline(full), OTHER))
    assert describe(full) == OTHER


def interrupted(project, description, act):
    """Stores it, and does something once when the first word has been written."""
    pending = [act]
    addition = Addition(Baseline(project), description)
    write(addition, progress=lambda stage, done, total: done and pending and pending.pop()())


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
        interrupted(full, replace(OTHER, lexemes=OTHER.lexemes[::order]), fail)
    assert rows() == before


def test_an_answer_given_during_an_import_is_kept_as_a_dispute(full, owner, word_by_word):
    reply = Reply(full.lexemes.first(), SG, ("kotek",))
    interrupted(full, OTHER, lambda: save_answers(full, owner, [reply]))
    assert models.Answer.objects.get(forms=["kocur"], current=True).disputes.forms == ["kotek"]


def test_an_answer_may_be_undone_during_an_import(full, owner, word_by_word):
    save_answers(full, owner, [Reply(full.lexemes.first(), SG, ("kot",))])
    slip = save_answers(full, owner, [Reply(full.lexemes.first(), SG, ("kotek",))])
    interrupted(full, OTHER, lambda: undo(slip))
    assert models.Answer.objects.get(forms=["kocur"], current=True).disputes.forms == ["kot"]


def test_a_word_added_during_an_import_is_not_doubled(full, word_by_word):
    words = Lexeme("dom", "N", answers=(Answer(PL, ("domy",)),)), Lexeme("las", "N")
    typed = replace(EVERYTHING, lexemes=(Lexeme("dom", "N", gloss="house"),))
    interrupted(full, replace(EVERYTHING, lexemes=words), lambda: store(full, typed))
    assert describe(full).lexemes[4:] == (replace(words[0], gloss="house"), words[1])


def test_what_people_decide_during_an_import_stands(full, word_by_word):
    def decide():
        with changing(full, None) as change:
            group = full.word_classes.get(name="N")
            new = full.paradigms.create(name="new", word_class=group)
            edit(change, full.lexemes.first(), gloss="feline", paradigm_id=new.pk)
            edit(change, group, label="rzeczownik")
            edit(change, full.paradigms.get(name="kot"), stem="k")
            edit(change, full, licence="CC BY")

    interrupted(full, OTHER, decide)
    now = describe(full)
    word = now.lexemes[0]
    assert (word.gloss, word.paradigm, word.evidence[SG]) == ("feline", "new", ("kocur",))
    assert (now.word_classes[0].label, now.paradigms[0].stem) == ("rzeczownik", "k")
    assert now.licence == "CC BY"


def test_a_word_that_gets_forms_still_points_at_its_removed_paradigm(full):
    with changing(full, None) as removal:
        edit(removal, full.paradigms.get(), removed=True)
    store(full, OTHER)
    undo(removal)
    assert describe(full).lexemes[0].paradigm == "kot"


def test_an_unticked_cells_answer_does_not_give_way_to_a_blank(full):
    with changing(full, None) as change:
        edit(change, full.word_classes.get(name="N"), cells=[list(PL)])
    blank = Lexeme("kot", "N", answers=(Answer(SG, (), State.SKIPPED),))
    store(full, replace(EVERYTHING, lexemes=(blank,)))
    assert describe(full).lexemes[0].evidence[SG] == ("kot",)


def test_an_import_starts_again_if_its_word_class_goes(full, word_by_word):
    def rename():
        with changing(full, None) as change:
            edit(change, full.word_classes.get(name="N"), name="NOUN")

    interrupted(full, OTHER, rename)
    assert [word.key for word in describe(full).lexemes[4:]] == [w.key for w in OTHER.lexemes]
    assert describe(full).lexemes[4].evidence == {SG: ("kocur",)}


def test_the_draft_of_a_killed_import_is_cleared_later(full, word_by_word, monkeypatch, settings):
    with monkeypatch.context() as killed, pytest.raises(ZeroDivisionError):
        killed.setattr("elicit.core.bulk._discard", lambda change: None)
        interrupted(full, OTHER, lambda: 1 / 0)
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
