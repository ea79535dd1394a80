"""The screens tell of affixes in positions, stem rules and the headword as the grammar has them."""

from analyzers.grammar.description import Description, Lexeme, WordClass
from elicit.core.bulk import store
from elicit.models import cell_key
from tests.app.shortcuts import url
from tests.app.words.test_table import answer
from tests.app.workbench.test_paradigm_decisions import invented


def test_a_stem_rule_is_shown_with_its_words_and_is_no_exception(polish):
    [listing] = polish.open("rules").context["stem_rules"]
    assert listing.notation.startswith("ó -> o") and "stół" in listing.takers.lemmas
    assert polish.open("rules", paradigm="telefon").context["stem_rules"] == []
    assert polish.open("review").context["exceptions"] == []
    page = polish.open("stems", polish.word("stół").pk)
    assert [stem["rules"] for stem in page.context["stems"]] == [[], [listing.notation]]
    polish.run_jobs()
    [traced] = polish.open("try", q="stołem").context["outcome"].found
    assert [traced.start.lexical, *(left for *_, left in traced.steps)] == ["stół+em", "stoł+em"]
    assert not traced.has_extra_stem


def test_a_stem_rule_that_is_forbidden_in_one_paradigm_is_learned_in_none(polish):
    [listing] = polish.open("rules").context["stem_rules"]
    data = {"rule": listing.notation, "verdict": "forbid", "paradigms": [listing.forbid_in]}
    assert listing.notation in polish.decide(polish.url("rule"), data).rules_removed
    page = polish.open("rules", paradigm="grób").context
    assert [each.notation for each in page["forbidden"]] == [listing.notation]
    assert listing.notation not in [each.notation for each in page["stem_rules"]]
    assert polish.generate("grób+N+MASC+GEN+SG") == ["grobu"]


def test_a_paradigm_shows_what_sets_it_apart_from_the_commonest(spanish):
    page = spanish.open("rules", paradigm=invented(spanish, "comer"))
    assert page.context["model"].name == invented(spanish, "cantar")
    differing = {cell for each in page.context["differences"] for cell in each.cells}
    assert ("V", "1", "PL") in differing and ("V", "1", "SG") not in differing
    assert "In place of" in page.text


def test_a_headword_that_no_cell_gives_is_called_the_dictionary_form(spanish):
    spanish.run_jobs()
    [traced] = spanish.open("try", q="cantar").context["outcome"].found
    assert traced.label == "dictionary form"


def test_a_class_without_forms_has_no_paradigm_and_its_first_answer_loses_nothing(
    as_owner, empty_project
):
    nouns = WordClass("N", (("N", "SG"), ("N", "PL")))
    words = tuple(Lexeme(lemma, "N") for lemma in ("kitabu", "kiti"))
    store(empty_project, Description(word_classes=(nouns,), lexemes=words))
    assert as_owner.get(url("paradigms", empty_project)).context["invented"] == []
    first, second = empty_project.lexemes.order_by("lemma")
    assert as_owner.get(second.get_absolute_url()).context["choice"] is None
    page = answer(as_owner, first, "kitabu", cell=cell_key(("N", "SG"))).context
    assert (page["changed_here"], page["elsewhere"]) == (0, [])
