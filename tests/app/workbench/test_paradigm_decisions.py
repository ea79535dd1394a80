"""Affixes, stems, constraints, and which words go together."""

import pytest

from elicit.core.answers import Reply, save_answers
from elicit.models import cell_key


def homes(linguist):
    rows = linguist.project.lexemes.filter(paradigm__removed=False)
    return dict(rows.values_list("lemma", "paradigm__name"))


def invented(linguist, lemma):
    return linguist.open("rules").context["bench"].grammar.entry((lemma, "V", 0)).paradigm


def constraint(text):
    names = ("first", "first_values", "relation", "second", "second_values")
    return dict(zip(names, text.split("|"), strict=True))


def add_variant(linguist, suffixes="u / a"):
    data = linguist.fields("affixes", paradigm="telefon") | {"suffix4": suffixes}
    return linguist.decide(linguist.url("affixes", paradigm="telefon"), data)


def test_only_a_changed_affix_is_stated(polish):
    add_variant(polish)
    assert sorted(polish.generate("bilet+N+MASC+GEN+SG")) == ["bileta", "biletu"]
    plan = polish.project.paradigms.get(name="telefon").value
    assert ({slot.cell for slot in plan.slots}, plan.stem) == ({("N", "GEN", "SG")}, "")
    data = polish.fields("affixes", paradigm="telefon") | {"forget": "on"}
    polish.decide(polish.url("affixes", paradigm="telefon"), data)
    assert polish.generate("bilet+N+MASC+GEN+SG") == ["biletu"]


def test_where_a_slash_is_a_letter_it_parts_variants_only_between_spaces(polish):
    polish.project.letters["letters"].append("/")
    polish.project.save()
    add_variant(polish, "u / /a")
    assert sorted(polish.generate("bilet+N+MASC+GEN+SG")) == ["bilet/a", "biletu"]


def test_a_shorter_stem_gives_longer_endings(spanish):
    name = invented(spanish, "cantar")
    data = spanish.fields("affixes", paradigm=name)
    url = spanish.url("affixes", paradigm=name)
    assert "must be part of" in spanish.client.post(url, data | {"stem": "xyz"}).text
    spanish.decide(url, data | {"stem": data["stem"] + "a"})
    assert spanish.fields("affixes", paradigm=name)["suffix3"] == "mos"
    assert spanish.generate("mirar+V+1+SG") == ["miro"]


def test_naming_an_invented_paradigm_keeps_its_words_and_forms(spanish):
    name = invented(spanish, "comer")
    assert name in [p.name for p, _ in spanish.open("paradigms").context["invented"]]
    trial = spanish.decide(spanish.url("paradigm-name", paradigm=name), {"new_name": "-er <b>"})
    assert trial.form_count == 0
    assert homes(spanish) == dict.fromkeys(["comer", "beber", "temer"], "-er <b>")
    assert "-er &lt;b&gt;" in spanish.open("paradigm-words", paradigm="-er <b>").text
    spanish.undo()
    assert not spanish.project.paradigms.exists()


def test_a_name_cannot_be_taken_twice(polish):
    page = polish.client.post(polish.url("paradigm-name", paradigm="grób"), {"new_name": "telefon"})
    assert "already called" in page.text


def test_a_moved_word_takes_its_constraints_along(polish):
    limit = constraint("word|stół|excludes|feature|plural")
    polish.decide(polish.url("constraints", paradigm="grób"), limit)
    data = {"words": [polish.word("stół").pk], "to": "telefon"}
    polish.decide(polish.url("paradigm-words", paradigm="grób"), data)
    assert polish.generate("stół+N+MASC+GEN+SG") == ["stółu"]
    assert polish.generate("stół+N+MASC+GEN+PL") == []


def test_a_paradigm_is_split_and_merged_again(polish):
    before, url = homes(polish), polish.url("paradigm-words", paradigm="telefon")
    unanswered = polish.client.post(url, {"words": [polish.word("bank").pk], "to": ""})
    assert "needs a word with answers" in unanswered.text
    velars = [polish.word(lemma).pk for lemma in ("pociąg", "brzeg")]
    polish.decide(url, {"words": velars, "to": ""})
    assert homes(polish)["brzeg"] == "pociąg"
    assert polish.generate("brzeg+N+MASC+INS+SG") == ["brzegiem"]
    polish.decide(polish.url("paradigm-name", paradigm="pociąg"), {"into": "telefon"})
    assert homes(polish) == before
    polish.undo()
    assert homes(polish)["brzeg"] == "pociąg"


def test_a_misplaced_word_is_pointed_out(spanish):
    first, second = invented(spanish, "cantar"), invented(spanish, "comer")
    word = next(spanish.word(lemma) for lemma in ("temer", "beber") if lemma != second)
    spanish.decide(
        spanish.url("paradigm-words", paradigm=second), {"words": [word.pk], "to": first}
    )
    [(moved, source, move)] = spanish.open("review").context["moves"]
    assert (moved, source, move.paradigm) == (word, first, second)


@pytest.mark.parametrize(
    ("text", "analysis", "forms"),
    [
        ("word|śmiech|excludes|feature|PL", "śmiech+N+MASC+NOM+PL", []),
        ("suffix|-a|requires|word|teatr, list", "bilet+N+MASC+GEN+SG", ["biletu"]),
        ("suffix|a|requires|word|teatr, list", "list+N+MASC+GEN+SG", ["lista", "listu"]),
        ("feature|DAT|excludes|feature|PL", "bilet+N+MASC+DAT+PL", []),
        ("prefix|∅|excludes|suffix|a", "bilet+N+MASC+GEN+SG", ["biletu"]),
    ],
)
def test_a_constraint_is_compiled_into_the_analyzer(polish, text, analysis, forms):
    add_variant(polish)
    polish.decide(polish.url("constraints", paradigm="telefon"), constraint(text))
    assert sorted(polish.generate(analysis)) == forms


def test_a_constraint_against_an_answer_is_a_conflict_until_it_is_removed(polish):
    url = polish.url("constraints", paradigm="telefon")
    assert len(polish.decide(url, constraint("word|tłum|excludes|feature|PL")).clashes) == 6
    [(key, _)] = polish.client.get(url).context["constraints"]
    polish.decide(url, {"remove": key})
    assert polish.open("review").context["clashes"] == []


def test_a_constraint_on_what_is_not_there_is_refused(polish):
    url = polish.url("constraints", paradigm="telefon")
    assert "has no “DU”" in polish.client.post(url, constraint("word|sad|excludes|feature|DU")).text


def test_a_stated_stem_group_spreads_a_suppletive_stem(spanish):
    word = spanish.word("soltar")
    given = {("V", "1", "SG"): "libero", ("V", "1", "PL"): "soltamos", ("V", "2", "PL"): "soltáis"}
    replies = [Reply(word, cell, (form,)) for cell, form in given.items()]
    save_answers(spanish.project, spanish.client.user, replies)
    name = invented(spanish, "soltar")
    numbers = {f"group{index}": number for index, number in enumerate([1, 2, 2, 2, 2, 1])}
    spanish.decide(spanish.url("stem-groups", paradigm=name), numbers)
    assert spanish.generate("soltar+V+3+PL") == ["liberan"]
    assert spanish.generate("soltar+V+2+SG") == ["soltas"]
    assert ">liber<" in spanish.open("stem-groups", paradigm=name).text


def test_a_word_takes_an_extra_stem_or_a_free_variant(spanish):
    url = spanish.url("stems", spanish.word("soltar").pk)
    spanish.decide(url, {"text": "suelt", "cells": [cell_key(("V", "2", "SG"))]})
    assert spanish.generate("soltar+V+2+SG") == ["sueltas"]
    spanish.decide(url, {"text": "suelt", "free": "on"})
    assert sorted(spanish.generate("soltar+V+1+PL")) == ["soltamos", "sueltamos"]
    spanish.decide(url, {"remove": "suelt"})
    assert spanish.generate("soltar+V+2+SG") == ["soltas"]
