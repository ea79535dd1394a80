import os
import subprocess
import sys
import unicodedata
from dataclasses import replace

import pytest

from analyzers.fst import compiler
from analyzers.fst.analyzer import Analyzer
from analyzers.fst.lookup import answer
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
        printed = analyzer.lookup.lines("".join(f"{word}\n" for word in words)).decode()
        assert printed == "".join(map(answer, words, found)), seed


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


def test_a_rebuild_compiles_only_the_changed_paradigm_and_gives_the_same_bytes(monkeypatch):
    grammar = next(g for g in map(random_grammar, range(99)) if len(g.paradigms) == 3)
    before = Analyzer.from_bytes(compiled(grammar).to_bytes())
    corrected = replace(grammar.entries[-1], listed=((("N", "SG"), "went"),))
    grammar = replace(grammar, entries=(*grammar.entries[:-1], corrected))
    fresh = compiled(grammar).to_bytes()
    names, real = [], compiler.compile_paradigm
    monkeypatch.setattr(
        compiler, "compile_paradigm", lambda p, *rest: names.append(p.name) or real(p, *rest)
    )
    assert compiled(grammar, previous=before).to_bytes() == fresh
    assert names == [corrected.paradigm]
