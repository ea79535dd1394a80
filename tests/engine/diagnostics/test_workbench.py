from dataclasses import replace

import pytest

from analyzers.diagnostics.comparison import compare
from analyzers.diagnostics.failures import Cause, derivations, why_no_analysis, why_no_form
from analyzers.diagnostics.search import find_forms
from analyzers.grammar.model import Entry, Stem, StemRule
from analyzers.grammar.operations import Kind, Operation
from tests.engine.fst.grammars import SOFTENING, compiled, polish, random_grammar, tables


@pytest.fixture(scope="module")
def analyzer():
    grammar = polish("bilet", "bank", "żółw", "tʼan", rules=[SOFTENING])
    singular = Entry("beton", "N", "telefon", (Stem("beton", (0, 1, 2)),))
    man = Entry("człowiek", "N", "telefon", (Stem("człowiek", (0,)), Stem("ludz", (3,))))
    return compiled(replace(grammar, entries=(*grammar.entries, singular, man)))


@pytest.mark.parametrize(
    ("word", "cause", "suggestions"),
    [
        ("Zolwem", Cause.SPELLING, ("żółwem",)),
        ("biletie", Cause.RULE, ("bilecie",)),
        ("człowieky", Cause.OTHER_FORM, ("ludzy",)),
        ("betony", Cause.NO_FORM, ()),
        ("bankiem", Cause.NEAR_MISS, ("bankem",)),
        ("xxxxx", Cause.UNKNOWN_LETTER, ()),
        ("lalalala", Cause.UNKNOWN_WORD, ()),
    ],
)
def test_why_a_word_fails(analyzer, word, cause, suggestions):
    failure = why_no_analysis(analyzer, word)[0]
    assert (failure.cause, failure.suggestions) == (cause, suggestions)


@pytest.mark.parametrize(
    ("analysis", "cause", "suggestion"),
    [
        ("bilety+N+INS+SG", Cause.UNKNOWN_WORD, "bilet+N+INS+SG"),
        ("bilet+N+VOC+SG", Cause.UNKNOWN_FEATURE, "bilet+N+NOM+SG"),
        ("bilet+N+LOC", Cause.NO_CELL, "bilet+N+LOC+SG"),
        ("beton+PL+NOM+N", Cause.NO_FORM, "beton+N+NOM+SG"),
    ],
)
def test_why_an_analysis_fails(analyzer, analysis, cause, suggestion):
    [failure] = why_no_form(analyzer, analysis)
    assert (failure.cause, failure.suggestions[0]) == (cause, suggestion)


def test_what_works_has_a_derivation_and_no_failure(analyzer):
    assert why_no_analysis(analyzer, "bilecie") == why_no_form(analyzer, "bilet+N+LOC+SG") == []
    [(reading, _, made)] = derivations(analyzer, "bilecie")
    assert (str(reading), made.steps) == ("bilet+N+LOC+SG", ((SOFTENING, "bilec+ie"),))


def test_search_forgives_apostrophes(analyzer):
    assert find_forms(analyzer, "tan") == find_forms(analyzer, "T'an") == ["tʼan"]


def test_a_new_rule_gains_one_form_and_loses_another():
    old, new = polish("bilet", "bank"), polish("bilet", "bank", "las", rules=[SOFTENING])
    found = compare(compiled(old), compiled(new), limit=2)
    assert found.rules_added == (("t -> c / _ + i", ()),)
    assert (found.rules_removed, found.words_added) == ((), (("las", "N", 0),))
    assert found.lost == (("bilet", ("N", "LOC", "SG"), "biletie"),)
    assert (found.gained[0].form, len(found.gained), found.gained_count) == ("bilecie", 2, 6)


def test_a_paradigm_that_appears_gains_no_rule_but_one_that_was_there_may():
    old = polish("bilet", rules=[SOFTENING])
    second = replace(old.paradigms[0], name="las")
    both = compiled(replace(old, paradigms=(*old.paradigms, second)))
    found = compare(compiled(old), both)
    assert (found.rules_added, found.rules_removed) == ((), ())
    without = replace(old, paradigms=(*old.paradigms, replace(second, rules=())))
    assert compare(compiled(without), both).rules_added == (("t -> c / _ + i", ("las",)),)


def test_a_stem_rule_is_gained_and_lost_but_not_by_the_renaming_of_its_mark():
    def marked(mark):
        rule = StemRule(Operation(Kind.COPY_START, "CV", ("PL",)), mark)
        return compiled(replace(polish("bilet"), stem_rules=(rule,)))

    plain, change = compiled(polish("bilet")), (("copy start CV ; if PL", ()),)
    assert compare(plain, marked("like a")).rules_added == change
    assert compare(marked("like a"), plain).rules_removed == change
    assert compare(marked("like a"), marked("like b")).rules_added == ()


def test_comparison_agrees_with_listing_every_form():
    def pairs(grammar):
        return {(name, form) for name, forms in tables(grammar)[0].items() for form in forms}

    for seed in range(15):
        old = random_grammar(seed)
        first = replace(old.paradigms[0], rules=old.paradigms[0].rules[1:])
        new = replace(old, paradigms=(first, *old.paradigms[1:]), entries=old.entries[:-1])
        found = compare(compiled(old), compiled(new))
        for forms, one, other in (found.gained, new, old), (found.lost, old, new):
            listed = {("+".join([lemma, *features]), form) for lemma, features, form in forms}
            assert listed == pairs(one) - pairs(other), seed
