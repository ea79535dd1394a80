from dataclasses import replace

import pytest

from analyzers.fst.analyzer import Analyzer
from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.description import Affix, Lexeme
from analyzers.grammar.model import Entry, Grammar, LearnedRule, Paradigm, Stem, StemRule, Template
from analyzers.grammar.morphs import Role
from analyzers.grammar.notation import parse_rule
from analyzers.grammar.operations import Kind, Operation
from tests.engine.fst.grammars import SAMPLE, compiled, random_grammar, tables

LATIN = Alphabet(vowels=tuple("aeiou"), consonants=tuple("bdjklmnrstv"))


def one_form(lemma, cell, affixes=(), rules=(), changes=(), stem="", alphabet=LATIN, **word):
    """The cut and the gloss of a word's only form. The `changes` derive its `stem`."""
    cell = tuple(cell.split(";"))
    template = Template(cell[:1], tuple(Affix(*affix) for affix in affixes))
    learned = tuple(LearnedRule(parse_rule(rule, alphabet)) for rule in rules)
    paradigm = Paradigm("p", cell[0], lemma, lemma, tuple(template.realize(cell, ())), learned)
    changes = [parse_rule(c, alphabet) if isinstance(c, str) else c for c in changes]
    stems = [Stem(lemma, ()), Stem(stem or lemma, (0,), tuple(range(len(changes))))]
    listed = ((cell, word["listed"]),) if "listed" in word else ()
    entry = Entry(lemma, cell[0], "p", tuple(stems[: 2 - len(listed)]), listed)
    grammar = Grammar(alphabet, (paradigm,), (entry,), stem_rules=tuple(map(StemRule, changes)))
    analyzer = compiled(grammar, lexemes=(Lexeme(lemma, cell[0], gloss=word.get("gloss", "")),))
    [(_, form)] = analyzer.forms(lemma)
    [found] = Analyzer.from_bytes(analyzer.to_bytes()).morphemes(form)
    return f"{found.cut} {found.gloss}"


def test_turkish_suffixes_are_cut_as_they_are_spelt():
    suffixes = [(1, "lAr", ("PL",)), (2, "", ("PSS",)), (3, "dAn", ("ABL",))]
    found = one_form("ev", "N;ABL;PL;PSS", suffixes, ["A -> e"], gloss="house; home")
    assert found == "ev-ler-den house-PL-ABL"


def test_swahili_prefixes_fuse_person_and_number_and_a_default_takes_what_is_left():
    affixes = [(-2, "ni", ("SG", "1")), (-1, "li", ("PST",)), (1, "a")]
    assert one_form("som", "V;IND;PST;1;SG", affixes) == "ni-li-som-a 1SG-PST-som-IND"
    assert one_form("som", "V;PST;1;SG", affixes) == "ni-li-som-a 1SG-PST-som-TH"


def test_tagalog_copies_and_infixes():
    copy, infix = Operation(Kind.COPY_START, "CV", ("IPFV",)), "0 -> um / # C _ ; if AV"
    write = {"lemma": "sulat", "gloss": "write"}
    assert one_form(cell="V;AV", changes=[infix], stem="sumulat", **write) == "s<um>ulat <AV>write"
    assert one_form(cell="V;AV", rules=[infix], **write) == "s<um>ulat <AV>write"
    both = one_form(cell="V;AV;IPFV", changes=[copy, infix], stem="sumusulat", **write)
    assert both == "s<um>u~sulat <AV>IPFV~write"
    prefix = [(-1, "nag", ("AV",))]
    both = one_form(cell="V;AV;IPFV", affixes=prefix, changes=[copy], stem="susulat", **write)
    assert both == "nag-su~sulat AV-IPFV~write"


def test_an_indonesian_plural_is_a_copy_whose_hyphen_is_the_cut():
    copy = Operation(Kind.COPY_WORD, "-", ("PL",))
    assert one_form("meja", "N;PL", changes=[copy], stem="meja-meja") == "meja~meja meja~PL"


def test_an_arabic_pattern_is_a_change_of_the_stem():
    pattern = Operation(Kind.PATTERN, "·u·i·", ("PASS",))
    found = one_form("katab", "V;PST;PASS", [(1, "a", ("PST",))], (), [pattern], "kutib")
    assert found == "kutib-a katab\\PASS-PST"


def test_no_cut_goes_through_a_character():
    assert one_form("ba", "N;PL", [(1, "\u0301", ("PL",))]) == "bá ba\\PL"
    hangul, formal = Alphabet(opens_syllables=True), [(1, "\u11b8니다", ("FORM",))]
    assert one_form("가", "V;FORM", formal, alphabet=hangul, gloss="go") == "갑-니다 go-FORM"


def test_a_listed_form_keeps_its_regular_outer_affixes():
    suffixes = [(1, "t", ("PST",)), (2, "en", ("PL",))]
    assert one_form("geh", "V;PST;PL", suffixes, listed="gingen") == "ging-en geh.PST-PL"


def test_glosses_hold_no_sign_that_would_read_as_a_cut():
    affixes = [(-1, "no ", ("Polarity=Neg",)), (1, "s", ("Poss=Yes",))]
    found = one_form("ama", "N;Polarity=Neg;Poss=Yes", affixes, gloss="my mother-in-law")
    assert found == "no ama-s NEG my.mother_in_law-POSS"


def test_an_analyzer_of_format_1_has_morphs_too():
    analyzer = Analyzer.load(SAMPLE)
    [found] = analyzer.morphemes("telefonem")
    assert (found.cut, found.gloss) == ("telefon-em", "telefon-INS.SG")
    assert analyzer.morphemes("xyz") == []


@pytest.mark.parametrize("batch", range(2))
def test_every_analysis_has_morphs_that_spell_the_word(batch):
    for seed in range(batch * 60, batch * 60 + 60):
        grammar = random_grammar(seed)
        grammar = replace(grammar, entries=tuple(replace(e, marks=("m",)) for e in grammar.entries))
        analyzer, forms = compiled(grammar), [form for form in tables(grammar)[1] if form]
        for form, found in zip(forms, analyzer.morphemes_many(forms), strict=True):
            assert [*{each.reading: 0 for each in found}] == analyzer.readings(form), seed
            for each in found:
                texts, infixes = [], []
                for morph in each.morphs:
                    if morph.role == Role.INFIX:
                        infixes.insert(0, morph)
                        continue
                    text = morph.text
                    for infix in infixes:
                        text = text[: infix.place] + infix.text + text[infix.place :]
                    texts, infixes = [*texts, text], []
                assert "".join(texts) == form, seed
                assert [morph.role for morph in each.morphs].count(Role.STEM) == 1, seed
