from dataclasses import replace

import pytest

from analyzers.errors import MorphloomError
from analyzers.grammar.description import Condition, Constraint, ExtraStem, Relation, Slot, Subject
from tests.engine.learning.languages import POLISH, Learned, describe, taught

SOFT = POLISH + "akcent ? ? akcencie \n bilet"


def test_a_forbidden_rule_gives_way_and_the_answer_stands():
    polish = taught(SOFT, "telefon", forbidden=("t -> c / _ + i",))
    assert (polish.rules, polish.stored) == ([], ["akcencie"])
    assert polish["akcent"].split()[2] == "akcencie"


def test_a_written_rule_needs_no_example():
    polish = taught(POLISH + "sad", "telefon", approved=("d -> dz / _ + i",))
    assert polish["sad"].split()[2] == "sadzie"


def test_a_rule_that_contradicts_an_answer_is_a_conflict():
    polish = taught(POLISH, "telefon", approved=("n -> ń / _ + i",))
    [conflict] = polish.grammar.conflicts
    assert (conflict.given, conflict.derived) == (("telefonie",), ("telefońie",))
    assert polish["telefon"].split()[2] == "telefonie"


def test_a_bad_rule_is_refused_with_its_paradigm_and_column():
    with pytest.raises(MorphloomError, match=r"Paradigm telefon.*Column 3"):
        taught(POLISH, "telefon", approved=("t / c",))


def test_a_stated_stem_and_affix_replace_the_found_ones():
    slot = Slot(("X", "LOC"), "", "e")
    [paradigm] = taught(POLISH, "telefon", stem="telefo", slots=(slot,)).grammar.paradigms
    assert (paradigm.stem, paradigm.citation_affixes) == ("telefo", ("", "n"))
    assert slot in paradigm.slots


def test_stated_groups_spread_a_stem_from_its_first_form():
    table = " BASE PAST PTCP \n walk walk walked walken \n go ? wended"
    english = taught(table, "walk", stem_groups=((("X", "PAST"), ("X", "PTCP")),))
    assert english["go"] == "go wended wenden"


def test_stated_groups_prefer_a_stem_to_a_rule():
    table = " 1SG 3SG 1PL \n cantar canto canta cantamos \n pensar pienso"
    spanish = taught(table, "ar", stem="cant", stem_groups=((("X", "1SG"), ("X", "3SG")),))
    assert (spanish.rules, spanish["pensar"]) == ([], "pienso piensa pensamos")


def test_free_variants_serve_every_cell():
    description = describe(" SG PL \n cat cat cats \n colour", "cat")
    cat, colour = description.lexemes
    lexemes = cat, replace(colour, stems=(ExtraStem("color"),))
    assert Learned(replace(description, lexemes=lexemes))["colour"] == "colour/color colours/colors"


def test_constraints_remove_cells_and_variants_but_never_an_answer():
    def rule(first, relation, second):
        return Constraint(
            Condition(first[0], first[1:]), relation, Condition(second[0], second[1:])
        )

    constraints = (
        rule((Subject.WORD, "lud", "drab"), Relation.EXCLUDES, (Subject.FEATURE, "PL")),
        rule((Subject.SUFFIX, "owie"), Relation.REQUIRES, (Subject.WORD, "pan", "drab")),
    )
    table = " SG PL \n drab drab drabi/drabowie \n lud \n pan \n chłop"
    polish = taught(table, "drab", constraints=constraints)
    assert [polish[word].split()[1] for word in ("lud", "pan", "chłop", "drab")] == [
        "-",
        "pani/panowie",
        "chłopi",
        "drabi/drabowie",
    ]
    assert {c.decision for c in polish.grammar.conflicts} == {
        "word lud or drab excludes feature PL"
    }


def test_a_citation_form_that_nobody_gave_contradicts_no_rule():
    polish = taught(" SG PL \n kot kot koty @kot \n lud ? ludy", approved=("d -> t / _ + #",))
    assert (polish["lud"], polish.grammar.conflicts) == ("lud ludy", ())
