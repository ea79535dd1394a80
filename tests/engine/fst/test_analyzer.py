import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

from analyzers.errors import MorphloomError
from analyzers.fst import automaton
from analyzers.fst.analyzer import Analyzer
from analyzers.fst.lookup import answer
from analyzers.fst.network import kinds_of
from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.description import Affix, Slot
from analyzers.grammar.inference import infer_classes
from analyzers.grammar.model import Entry, Grammar, LearnedRule, Paradigm, Stem, slot_of
from analyzers.grammar.notation import parse_rule
from analyzers.grammar.rules import BEFORE_SUFFIX, EDGE, AnyOf, Part, Rule
from tests.engine.fst.grammars import SAMPLE, SOFTENING, compiled, polish, tables


def small(lemma, slots, *rules, alphabet=None):
    paradigm = Paradigm("p", "N", lemma, lemma, tuple(slots), tuple(map(LearnedRule, rules)))
    entry = Entry(lemma, "N", "p", (Stem(lemma, tuple(range(len(slots)))),))
    return compiled(Grammar(alphabet or Alphabet(), (paradigm,), (entry,)))


def test_polish_t_softens_only_before_the_locative():
    analyzer = compiled(polish("bilet", rules=[SOFTENING]))
    assert analyzer.generate("bilet+N+LOC+SG") == ["bilecie"]
    assert analyzer.generate("bilet+SG+INS+N") == ["biletem"]
    assert analyzer.generate("bilet+N+INS+ SG") == ["biletem"]
    assert analyzer.generate("bilet+N+SG") == analyzer.generate("bilet") == []
    assert analyzer.analyze("bilety") == ["bilet+N+NOM+PL", "bilet+N+ACC+PL"]
    assert analyzer.readings("bilecie") == [("bilet", ("N", "LOC", "SG"))]
    assert analyzer.recognizes(["bilecie", "biletie"]) == [True, False]


@pytest.mark.parametrize(
    ("word", "rule", "form"),
    [
        ("iee", Rule(("e",), ("i",), left=("i",)), "iie"),
        ("iee", Rule(("e",), ("i",), left=("i",), spreads=True), "iii"),
        ("aaaaa", Rule(("a", "a"), ("b",)), "bba"),
        ("ktt", Rule((), ("e",), right=(AnyOf(("k", "t"), starred=True), "t")), "eketet"),
    ],
)
def test_contexts_overlaps_and_insertions(word, rule, form):
    assert small(word, [Slot(("N",))], rule).generate(f"{word}+N") == [form]


@pytest.mark.parametrize(
    ("stem", "suffix", "form"),
    [("ba", "\u0301", "bá"), ("bê", "\u0323n", "bện"), ("가", "\u11ab다", "간다")],
)
def test_a_suffix_joins_the_last_letter_as_in_nfc(stem, suffix, form):
    analyzer = small(stem, [Slot(("N",), "", suffix)])
    assert analyzer.generate(f"{stem}+N") == [form]
    assert analyzer.analyze(form) == analyzer.analyze(stem + suffix) == [f"{stem}+N"]


def test_the_stem_ends_at_the_first_suffix():
    slot = slot_of(("N",), [Affix(-2, "ma"), Affix(-1, "sa"), Affix(1, "ka"), Affix(2, "na")])
    analyzer = small("tal", [slot], Rule(("a",), ("e",), part=Part.STEM))
    assert analyzer.generate("tal+N") == ["masatelkana"]


@pytest.mark.parametrize(
    ("stem", "suffix", "rule", "form"),
    [
        ("tèlɛ̀", "", "◌̀ -> ◌́ / _ +", "tèlɛ́"),
        ("bàlà", "n", "a -> e / _ C* a C* n", "bèlàn"),
        ("살", "\u11b8니다", "\u11af -> 0 / _ +", "삽니다"),
        ("ቤት", "ᵒች", "ᵉ -> ᵃ", "ባቶች"),
    ],
)
def test_rules_see_the_parts_of_opened_letters(stem, suffix, rule, form):
    opened = Alphabet(opened_marks=("\u0300", "\u0301"), opens_syllables=True)
    alphabet = infer_classes(opened, [stem, form])
    analyzer = small(
        stem, [Slot(("N",), "", suffix)], parse_rule(rule, alphabet), alphabet=alphabet
    )
    assert analyzer.generate(f"{stem}+N") == [form]
    assert analyzer.analyze(form) == [f"{stem}+N"]
    assert analyzer.grammar.table(analyzer.grammar.entries[0]) == {("N",): (form,)}


def test_a_repeated_feature_is_another_cell_and_the_order_given_wins():
    cells = {
        "a": ("N", "PRF"),
        "b": ("N", "PRF", "PRF"),
        "c": ("N", "1", "2"),
        "d": ("N", "2", "1"),
    }
    analyzer = small("x", [Slot(cell, "", suffix) for suffix, cell in cells.items()])
    for suffix, cell in cells.items():
        assert analyzer.generate("+".join(["x", *cell])) == [f"x{suffix}"]


@pytest.mark.parametrize("largest_table", [0, 10**7])
def test_a_script_of_hundreds_of_characters(largest_table, monkeypatch):
    monkeypatch.setattr(automaton, "_LARGEST_TABLE", largest_table)
    lemmas = [chr(0x4E00 + n % 300) + chr(0x4E00 + n * 7 % 293) for n in range(600)]
    analyzer = compiled(polish(*lemmas))
    words = [*(f"{lemma}em" for lemma in lemmas), *(f"{lemma}{lemma}" for lemma in lemmas)]
    wanted = [[f"{lemma}+N+INS+SG"] for lemma in lemmas] + [[]] * 600
    assert analyzer.analyze_many(words) == wanted
    printed = analyzer.printer.lines("\n".join([*words, ""]).encode()).decode()
    assert printed == "".join(map(answer, words, wanted))


def test_a_block_is_printed_as_its_lines_are_one_by_one():
    long = "żółw" * 40
    analyzer = compiled(polish("kot", "żółw", long))
    odd = [f"{long}em", "x" * 5000, " kotem", "kot\t", "z\u0307ółw", "kot em", ""]
    for each in odd:
        queries = [*["kotem", "pies", "żółw"] * 30, each, *["kot", "żółwem"] * 40, each]
        wanted = "".join(answer(query, analyzer.analyze(query.strip())) for query in queries)
        assert analyzer.printer.lines("\n".join([*queries, ""]).encode()).decode() == wanted


def test_each_key_gets_an_equal_one_for_its_kind_though_hashes_collide():
    keys = np.random.default_rng(0).integers(0, 1 << 60, 20_000).repeat(3)
    chosen, kinds = kinds_of(keys)
    assert (keys[chosen][kinds] == keys).all()
    assert 20_000 < len(chosen) < 30_000


@pytest.mark.parametrize("grammar", [Grammar(Alphabet()), polish()])
def test_an_analyzer_with_no_words(grammar):
    analyzer = compiled(grammar)
    assert analyzer.analyze("kot") == analyzer.generate("kot+N") == []
    assert analyzer.printer.lines(b"kot\n" * 100) == b"kot\t+?\n\n" * 100
    assert analyzer.info()["forms"] == 0


def test_a_rule_that_spells_out_one_word_counts_as_a_listed_form():
    go = Rule(tuple("iść"), tuple("szed"), left=(EDGE,), right=(BEFORE_SUFFIX, "e"))
    grammar = polish("iść", "bilet", rules=[SOFTENING, go])
    stems = (Stem("pies", (0,)), Stem("ps", (1, 2)))
    dog = Entry("pies", "N", "telefon", stems, ((("N", "NOM", "PL"), "psy"),))
    other = replace(grammar.paradigms[0], name="other")
    info = compiled(
        Grammar(grammar.alphabet, (*grammar.paradigms, other), (*grammar.entries, dog))
    ).info()
    counts = [info[name] for name in ("lexemes", "forms", "rules", "extra_stems", "listed_forms")]
    assert counts == [3, 14, 2, 1, 2]


def test_the_first_format_opens_without_pynini():
    script = (
        "import sys; sys.modules['pynini'] = None\n"
        "from analyzers.fst.analyzer import Analyzer\n"
        "from analyzers.exports import export\n"
        "a = Analyzer.load(sys.argv[1])\n"
        "print(*a.analyze('bilecie'), *a.generate('telefon+N+LOC+SG'), a.info()['rules'])\n"
        "print(a.grammar.entries[1].lemma, a.description.lexemes[0].lemma)\n"
        "print(b'+LOC' in export(a, 'att-foma')['analyzer-foma.att'])"
    )
    output = subprocess.check_output([sys.executable, "-c", script, SAMPLE], text=True)
    assert output == "bilet+N+LOC+SG telefonie 1\nbilet telefon\nTrue\n"


def test_any_damage_is_refused_plainly():
    whole = SAMPLE.read_bytes()
    for at in [*range(40), *range(40, len(whole), 97)]:
        for data in whole[:at], whole[:at] + bytes([whole[at] ^ 1]) + whole[at + 1 :]:
            with pytest.raises(MorphloomError, match=r"^cut\.morph is "):
                Analyzer.from_bytes(data, "cut.morph")


def test_a_newer_format_asks_for_an_upgrade():
    whole = SAMPLE.read_bytes()
    with pytest.raises(MorphloomError, match="Upgrade"):
        Analyzer.from_bytes(whole[:24] + b"\x03" + whole[25:])


def test_save_and_load(tmp_path):
    compiled(polish("bank"), name="Polish").save(tmp_path / "a.morph")
    assert Analyzer.load(tmp_path / "a.morph").description.name == "Polish"
    assert [path.name for path in tmp_path.iterdir()] == ["a.morph"]


def test_a_few_words_of_the_grammar_can_be_read_alone():
    lemmas = ["a", 'a","b', "a\nb", "ab", '["a']
    stored = Analyzer.from_bytes(compiled(polish(*lemmas)).to_bytes())
    for analyzer in (stored, Analyzer.load(SAMPLE)):  # which has all entries on one line
        whole = analyzer.grammar
        for entry in whole.entries:
            assert analyzer.grammar_of([entry.lemma, "?"]) == replace(whole, entries=(entry,))


def test_the_sample_of_format_2_opens_whole():
    analyzer = Analyzer.load(SAMPLE.with_name("analyzer-2.morph"))
    assert analyzer.analyze_many(["tutaimba", "tuimba"] * 40)[:2] == [["imba+V+FUT+1+PL"], []]
    assert analyzer.generate("la+V+PST+1+SG") == ["nilikula"]
    assert analyzer.description_text == (SAMPLE.parent / "formats/description-2.txt").read_text()
    assert analyzer.description.lexemes[0].answers[0].counts == (("nilisoma", 12),)
    for form, analyses in tables(analyzer.grammar)[1].items():
        assert set(analyzer.analyze(form)) == analyses
    # In its grammar tu- names only the plural.
    [found] = analyzer.morphemes("tutaimba")
    assert (found.cut, found.gloss) == ("tu-ta-imba", "1PL-FUT-sing")
