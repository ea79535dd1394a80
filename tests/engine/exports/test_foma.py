import re
from dataclasses import replace

import pytest

from analyzers.exports.foma import script
from analyzers.fst.analyzer import Analyzer
from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.description import Affix
from analyzers.grammar.model import Entry, Grammar, LearnedRule, Paradigm, Stem, StemRule, Template
from analyzers.grammar.notation import parse_rule
from tests.engine.exports.readers import looked_up, run, write
from tests.engine.fst.grammars import SAMPLE, compiled, polish, random_grammar, tables

LETTERS = Alphabet(vowels=tuple("aeıi"), consonants=tuple("bdklmnprtv"))
CELLS = [("N", case, number) for case in ("NOM", "ABL", "DAT") for number in ("SG", "PL")]
SUFFIXES = (
    Affix(1, "lAr", ("PL",)),
    Affix(2, "nA", ("DAT", "PL"), optional=True),
    Affix(2, "dAn", ("ABL",)),
    Affix(2, "A", ("DAT",)),
)


def turkish(*lemmas):
    """*kitap* is marked for a stem rule, which gives *kitaba*."""
    template = Template(("N",), SUFFIXES)
    slots = tuple(slot for cell in CELLS for slot in template.realize(cell, ()))
    rules = [
        replace(parse_rule(r, LETTERS), spreads=True) for r in ("A -> e / {e, i} C* _", "A -> a")
    ]
    voicing = StemRule(parse_rule("p -> b / _ + A ; in stem", LETTERS), "voiced")
    every, dative = (
        tuple(range(len(slots))),
        [slot.cell for slot in slots].index(("N", "DAT", "SG")),
    )
    stems = Stem("kitap", every[:dative] + every[dative + 1 :]), Stem("kitab", (dative,), (0,))
    entries = [Entry(lemma, "N", "ev", (Stem(lemma, every),)) for lemma in lemmas]
    entries.append(Entry("kitap", "N", "ev", stems, marks=("voiced",)))
    paradigm = Paradigm("ev", "N", "ev", "ev", slots, tuple(map(LearnedRule, rules)))
    return Grammar(LETTERS, (paradigm,), tuple(entries), (), (template,), (voicing,))


def agrees(grammar, folder):
    analyses = {form: found for form, found in tables(grammar)[1].items() if form}
    write(compiled(grammar), "foma", folder)
    return looked_up(run("foma", folder, [*analyses, "kitapa", "evlar"])) == analyses


def test_each_affix_is_written_once_in_the_lexicon_of_its_position(tmp_path):
    assert agrees(turkish("ev", "kap"), tmp_path)
    lexc = (tmp_path / "analyzer-foma/analyzer.lexc").read_text()
    assert "LEXICON N_Words\nev N ;\nkap N ;\nkitap:kitap[voiced] N ;\n" in lexc
    assert "LEXICON N_Suffix1\nlAr+PL # ;\n" in lexc
    assert "LEXICON N_Suffix2\n[or]nA+DAT+PL # ;\ndAn+ABL # ;\nA+DAT # ;\n" in lexc
    assert "kitab" not in lexc
    rules = (tmp_path / "analyzer-foma/analyzer.foma").read_text()
    assert "define AtoE " in rules and ".o. AtoE .o. AtoA ;" in rules


def test_a_person_adds_a_marked_word_and_an_affix_that_outranks_another(tmp_path):
    lexc = write(compiled(turkish("ev")), "foma", tmp_path) / "analyzer.lexc"
    text = lexc.read_text().replace("ev N ;\n", "ev N ;\ndip:dip[voiced] N ;\n")
    lexc.write_text(text.replace("dAn+ABL # ;\n", "dAn+ABL # ;\n*tAn[voiced]+ABL+SG # ;\n"))
    assert looked_up(run("foma", tmp_path, ["dibe", "dipten", "dipden", "diplerden", "evten"])) == {
        "dibe": {"dip+N+DAT+SG"},
        "dipten": {"dip+N+ABL+SG"},
        "diplerden": {"dip+N+ABL+PL"},
    }


def test_a_homonym_keeps_the_forms_that_a_stored_stem_or_a_listed_form_would_override(tmp_path):
    grammar = turkish("ev")
    regular = grammar.entries[0]
    stored = replace(regular, stems=(Stem("ev", (0,)), Stem("var", (1, 2))), homonym=1)
    listed = replace(regular, stems=(), listed=((CELLS[3], "iv"),), homonym=2)
    assert agrees(replace(grammar, entries=(*grammar.entries, stored, listed)), tmp_path)


@pytest.mark.parametrize(
    "name", ["მასწავლებელი" * 2, "kot₂", "دانش‌آموزانِ دبیرستان", "ʰ¹", "END", "Tag"]
)
def test_no_name_is_too_long_or_too_odd(name, tmp_path):
    grammar = polish("bilet", "las", rules=[parse_rule("t -> ʰ₂მასწავლებელიმასწავლებელი", LETTERS)])
    first = replace(grammar.paradigms[0], name=name, word_class=name)
    second = replace(first, name=name + "₃", rules=(), features=("F",))
    entries = [
        replace(e, paradigm=p.name) for e, p in zip(grammar.entries, (first, second), strict=True)
    ]
    assert agrees(replace(grammar, paradigms=(first, second), entries=tuple(entries)), tmp_path)


def test_rules_that_go_together_for_a_large_lexicon_give_the_same_forms(tmp_path, monkeypatch):
    monkeypatch.setattr(script, "_MANY_STEMS", 0)
    monkeypatch.setattr(script, "_BATCH", 2)
    for seed in range(8):
        assert agrees(random_grammar(seed), tmp_path), seed
    assert agrees(turkish("ev"), tmp_path)
    assert re.search(
        r"\.o\. \[.* \.o\. AtoE\]", (tmp_path / "analyzer-foma/analyzer.foma").read_text()
    )


def test_an_analyzer_of_format_1_is_exported_with_its_tables(tmp_path):
    analyzer = Analyzer.load(SAMPLE)
    analyses = tables(analyzer.grammar)[1]
    write(analyzer, "foma", tmp_path)
    assert looked_up(run("foma", tmp_path, analyses)) == analyses
