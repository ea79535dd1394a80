"""Which combinations exist is learned from "does not exist", with few questions."""

from dataclasses import replace
from itertools import product

from analyzers.diagnostics.existence import Existence
from analyzers.diagnostics.questions import next_questions
from analyzers.grammar.combinations import Combinations
from analyzers.grammar.description import Answer, Description, Lexeme, Parameter, State, WordClass
from analyzers.learning import learn

CATEGORIES = {"mood": "IND IMP", "tense": "PRS PST FUT", "person": "1 2 3", "number": "SG PL"}
PARAMETERS = tuple(Parameter(name, tuple(values.split())) for name, values in CATEGORIES.items())
VERBS = WordClass("V", tuple(product(["V"], *(p.values for p in PARAMETERS))), PARAMETERS)
ENDINGS = {"IMP": "ku", "PST": "ti", "FUT": "so", "2": "n", "3": "l", "PL": "a"}


def form(lemma, cell):
    """An order has no tense but the present, and no "I"."""
    if "IMP" in cell and ("PRS" not in cell or cell[3:] == ("1", "SG")):
        return ()
    return (lemma + "".join(ENDINGS.get(feature, "") for feature in cell),)


def word(lemma, given="", lacking=""):
    answers = [Answer(("V", *cell.split(".")), ("x",)) for cell in given.split()]
    answers += [Answer(("V", *cell.split(".")), (), State.NONEXISTENT) for cell in lacking.split()]
    return Lexeme(lemma, "V", answers=tuple(answers))


def test_a_few_refusals_find_all_the_gaps_and_no_others():
    words = {lemma: Lexeme(lemma, "V") for lemma in ("mara", "pilo")}
    for _ in range(32):
        description = Description(word_classes=(VERBS,), lexemes=tuple(words.values()))
        grammar = learn(description)
        [question] = next_questions(description, grammar)
        asked, cell = words[question.lexeme[0]], question.cell
        forms = form(asked.lemma, cell)
        answer = Answer(cell, forms, State.GIVEN if forms else State.NONEXISTENT)
        words[asked.lemma] = replace(asked, answers=(*asked.answers, answer))
    assert sum(not answer.forms for each in words.values() for answer in each.answers) <= 5
    table = grammar.table(grammar.entry(words["pilo"].key))
    assert table.keys() == {cell for cell in VERBS.cells if form("pilo", cell)}


def test_a_gap_with_a_person_in_it_is_asked_about_in_the_other_number():
    given = "IND.PRS.1.SG IND.PST.1.SG IND.PST.2.SG IMP.PRS.2.SG"
    once = word("a", given, "IMP.PRS.1.SG IMP.PST.2.SG IMP.PST.1.SG")
    twice = word("a", given, "IMP.PRS.1.SG IMP.PRS.1.PL")
    chances = [Existence(VERBS, [w]).chance(("V", "IMP", "PRS", "1", "PL")) for w in (once, twice)]
    assert chances == [1, 0]


def test_what_another_word_has_is_a_gap_of_one_word_only():
    milk = word("milk", "IND.PRS.1.SG", "IND.PRS.1.PL")
    assert Combinations.of(VERBS, [milk]).absent
    assert not Combinations.of(VERBS, [milk, word("egg", "IND.PRS.1.PL")]).absent


def test_a_value_that_two_words_keep_refusing_does_not_exist():
    one = word("a", "IND.PRS.1.SG", "IND.FUT.1.SG IND.FUT.2.SG IND.FUT.3.SG")
    assert frozenset(["FUT"]) not in Combinations.of(VERBS, [one]).gaps
    other = word("b", "IND.PRS.1.SG", "IMP.FUT.1.PL")
    assert list(Combinations.of(VERBS, [one, other]).gaps) == [frozenset(["FUT"])]


def test_a_value_is_not_given_up_before_its_plainest_cell_is_refused():
    words = word("a", "IND.PRS.1.SG", "IMP.PST.2.SG"), word("b", "IND.PRS.1.SG", "IMP.FUT.3.PL")
    assert Existence(VERBS, words).chance(("V", "IMP", "PRS", "2", "PL"))


def test_an_imported_table_keeps_all_its_cells():
    imported = replace(VERBS, parameters=())
    assert not Combinations.of(imported, [word("a", "IND.PRS.1.SG", "IND.PRS.1.PL")]).absent
