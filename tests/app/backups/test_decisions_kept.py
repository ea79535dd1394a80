"""A project that release 0.2.0 wrote keeps every decision and every answer when it is relearned.

The backup has named paradigms, approved and forbidden rules, stated affixes and stems, a stem group
and constraints on words, features, suffixes and prefixes. Its build is that release's own.
"""

import pytest

from analyzers.fst.analyzer import Analyzer
from analyzers.grammar.notation import show_change
from tests.app.backups.make_samples import SAMPLES
from tests.drill.site import Site

REBUILD = """
from pathlib import Path
from elicit.core.answers import Reply, save_answers
from elicit.core.builds import load
from tests.app.jobs.in_process import outcomes
project = Project.objects.get()
load(project.builds.first()).save(Path({folder!r}, "old"))
word = project.lexemes.get(lemma="sad")
save_answers(project, User.objects.get(), [Reply(word, {cell}, {forms})])
assert [outcome["state"] for outcome in outcomes()] == ["done"]
load(project.builds.first()).save(Path({folder!r}, "new"))
"""
LATER = ("N", "DAT", "SG"), ("sadowi",)


@pytest.fixture(scope="module")
def builds(tmp_path_factory):
    """The release's analyzer, and the one that is built after one more answer."""
    folder = tmp_path_factory.mktemp("decisions")
    with Site(folder / "data", folder / "log") as site:
        site.run("restore", SAMPLES / "decisions-0.2.0.zip")
        code = REBUILD.format(folder=str(folder), cell=LATER[0], forms=LATER[1])
        site.run("shell", "-v0", "-c", code, module="django")
    return Analyzer.load(folder / "old"), Analyzer.load(folder / "new")


@pytest.fixture
def new(builds):
    return builds[1]


def test_all_that_was_said_is_still_there(builds):
    old, new = (analyzer.description for analyzer in builds)
    assert (new.alphabet, new.word_classes) == (old.alphabet, old.word_classes)
    assert new.paradigms == old.paradigms and len(new.paradigms) == 4
    changed = [(a, b) for a, b in zip(old.lexemes, new.lexemes, strict=True) if a != b]
    [(before, after)] = changed
    assert [(a.cell, a.forms) for a in set(after.answers) ^ set(before.answers)] == [LATER]


def test_every_answer_is_generated_as_it_was_given(new):
    for word in new.description.lexemes:
        table = new.grammar.table(new.grammar.entry(word.key))
        assert {cell: table.get(cell, ()) for cell in word.evidence} == word.evidence


def test_words_stay_in_their_named_paradigms_with_their_features(new):
    for word in new.description.lexemes:
        assert word.paradigm in ("", new.grammar.entry(word.key).paradigm)
    assert new.analyze("lampach") == ["lampa+N+FEM+LOC+PL"]


def test_approved_rules_apply_in_their_order_and_a_forbidden_one_is_not_learned(new):
    assert new.generate("most+N+MASC+LOC+SG") == ["moście"]
    grammar = new.grammar
    for plan in new.description.paradigms:
        own = (each.rule for each in grammar.paradigm(plan.name).rules if each.approved)
        assert tuple(show_change(rule, grammar.alphabet) for rule in own) == plan.approved
    changes = [each.rule for paradigm in grammar.paradigms for each in paradigm.rules]
    changes += [rule.change for rule in grammar.stem_rules]
    shown = {show_change(change, grammar.alphabet).split(" ;")[0] for change in changes}
    assert "t -> c / _ + i" in shown and "d -> dz / _ + i" not in shown


def test_stated_affixes_stems_and_stem_groups_give_their_forms(new):
    assert new.generate("lampa+N+FEM+DAT+PL") == ["lampom"]
    assert new.generate("kwiat+N+MASC+LOC+SG") == ["kwiecie"]
    assert new.generate("len+N+MASC+DAT+PL") == ["lnom"]
    assert new.generate("flaga+N+FEM+GEN+SG") == ["flagi"]


def test_constraints_hold(new):
    assert new.generate("spryt+N+MASC+NOM+PL") == []
    assert sorted(new.generate("kwiat+N+MASC+GEN+SG")) == ["kwiata", "kwiatu"]
    assert new.generate("bilet+N+MASC+GEN+SG") == ["biletu"]
    assert new.generate("martwy+ADJ+SPRL+M") == []
    assert new.generate("stary+ADJ+SPRL+M") == ["najstarszy"]
