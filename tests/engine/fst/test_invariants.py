import os
import random
import subprocess
import sys
import unicodedata
from dataclasses import replace

import pytest
from rapidfuzz.distance import Levenshtein

from analyzers.fst import compiler
from analyzers.fst.analyzer import Analyzer
from analyzers.fst.lookup import answer
from analyzers.fst.neighbours import Neighbours
from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.description import Slot
from analyzers.grammar.model import Entry, Grammar, LearnedRule, Paradigm, Stem
from analyzers.grammar.rules import Rule
from tests.engine.fst.grammars import compiled, random_grammar, tables


@pytest.mark.parametrize("batch", range(3))
def test_tables_are_what_is_generated_and_analysis_is_the_inverse(batch):
    for seed in range(batch * 25, batch * 25 + 25):
        grammar = random_grammar(seed)
        analyzer = Analyzer.from_bytes(compiled(grammar).to_bytes())
        forms, analyses = tables(grammar)
        assert analyzer.grammar == grammar
        assert analyzer.info()["forms"] == sum(map(len, forms.values())), seed
        for analysis, wanted in forms.items():
            assert sorted(analyzer.generate(analysis)) == sorted(wanted), seed
        words = [*analyses, *(form[:-1] for form in analyses), *(form + "a" for form in analyses)]
        words += [unicodedata.normalize("NFD", word) for word in words]
        found = [analyzer.analyze(word) for word in words]
        wanted = [sorted(analyses.get(unicodedata.normalize("NFC", word), ())) for word in words]
        assert list(map(sorted, found)) == wanted, seed
        assert analyzer.analyze_many(words) == found, seed
        one_word = analyzer.lookup.one_word
        assert list(map(one_word.paths, words)) == list(map(one_word.plain_paths, words)), seed
        printed = analyzer.printer.lines("".join(f"{word}\n" for word in words).encode()).decode()
        assert printed == "".join(map(answer, words, found)), seed
        asked = [*forms, *(analysis[1:] for analysis in forms), "", "+", "a\0+N+SG"] * 4
        assert analyzer.generate_many(asked) == list(map(analyzer.generate, asked)), seed


def test_the_bytes_do_not_depend_on_the_hash_seed():
    script = (
        "import hashlib; from tests.engine.fst.grammars import *\n"
        "for seed in range(6):\n"
        "    print(hashlib.sha256(compiled(random_grammar(seed)).to_bytes()).hexdigest())"
    )
    digests = {
        subprocess.check_output(
            [sys.executable, "-c", script], env=os.environ | {"PYTHONHASHSEED": seed}
        )
        for seed in "12"
    }
    assert len(digests) == 1


def test_a_rebuild_compiles_only_if_forms_changed_and_gives_the_same_bytes(monkeypatch):
    grammar = random_grammar(1)
    before = Analyzer.from_bytes(compiled(grammar).to_bytes())
    corrected = replace(grammar.entries[-1], listed=((("N", "SG"), "went"),))
    changed = replace(grammar, entries=(*grammar.entries[:-1], corrected))
    assert compiled(changed, previous=before).to_bytes() == compiled(changed).to_bytes()
    renamed = compiled(grammar, name="Other").to_bytes()
    monkeypatch.delattr(compiler, "compile_networks")
    assert compiled(grammar, previous=before, name="Other").to_bytes() == renamed


def test_near_misses_are_the_forms_within_so_many_edits():
    for seed in range(30):
        grammar = random_grammar(seed, awkward=[*"kno", "ng"])
        analyzer, forms = compiled(grammar), tables(grammar)[1]
        words = [form[:1] + "e" + form[2:] for form in list(forms)[::7]]
        words += [word[::-1] for word in words] + [word[:-2] for word in words]
        letters = {text: analyzer.alphabet.split(text) for text in (*forms, *words)}
        neighbours = Neighbours(analyzer.lookup, analyzer.alphabet)
        for edits in 1, 2:
            for word, near in zip(words, neighbours.search(words, edits), strict=True):
                away = {form: Levenshtein.distance(letters[form], letters[word]) for form in forms}
                assert {form for form in forms if away[form] == edits} <= near <= set(forms), seed


def test_the_lexicon_is_not_copied_for_each_prefix():
    chance = random.Random(0)
    lemmas = sorted({"".join(chance.choices("aeiktmn", k=7)) for _ in range(300)})

    def size(prefixes):
        slots = tuple(Slot(("V", prefix), prefix, "a") for prefix in prefixes)
        every = tuple(range(len(slots)))
        entries = tuple(Entry(lemma, "V", "p", (Stem(lemma, every),)) for lemma in lemmas)
        analyzer = compiled(Grammar(Alphabet(), (Paradigm("p", "V", "", "", slots),), entries))
        return len(analyzer.transducer.network.arcs) + len(analyzer.lookup.automaton.targets)

    assert size([a + b + c for a in "ntw" for b in "aiu" for c in "lkm"]) < 1.1 * size(["ni"])


def test_rules_for_some_cells_do_not_copy_the_lexicon_on_the_way_from_a_prefix():
    chance, sizes = random.Random(0), []
    lemmas = sorted({"".join(chance.choices("eou", k=8)) for _ in range(300)})
    slots = tuple(Slot(("V", str(number)), "bcdfgh", "a") for number in range(6))
    entries = tuple(Entry(lemma, "V", "p", (Stem(lemma, tuple(range(6))),)) for lemma in lemmas)
    rules = [Rule((old,), ("x",), features=(str(number),)) for number, old in enumerate("bcdfgh")]
    for some in (), tuple(map(LearnedRule, rules)):
        analyzer = compiled(
            Grammar(Alphabet(), (Paradigm("p", "V", "", "", slots, some),), entries)
        )
        sizes.append(len(analyzer.transducer.network.arcs))
    assert analyzer.generate(f"{lemmas[0]}+V+2") == [f"bcxfgh{lemmas[0]}a"]
    assert sizes[1] < 1.2 * sizes[0]
