"""Random languages, some regular and some not at all, keep the learner's promises."""

import os
import random
import subprocess
import sys
from dataclasses import replace

import pytest

from analyzers import build
from analyzers.grammar.alphabet import Alphabet, nfc
from analyzers.grammar.description import (
    Affix,
    Answer,
    Description,
    Lexeme,
    MinorRule,
    ParadigmPlan,
    State,
    WordClass,
)
from analyzers.learning import learn

LETTERS = [*"aaeiouptkknsz0+-[\\'", "\u0301", "ɔ̃", "𞤢"]


def language(seed):
    chance = random.Random(seed)

    def text(least, most):
        return "".join(chance.choices(LETTERS, k=chance.randint(least, most)))

    cells = tuple(("N", f"F{n % 3}", f"G{n // 3}") for n in range(chance.randint(1, 7)))
    kinds = [[(text(0, 2) * (seed % 2), text(0, 3)) for _ in cells] for _ in range(2)]
    changes = [(chance.choice(LETTERS), text(0, 2)) for _ in range(3)]
    lexemes = {}
    for _ in range(chance.randint(2, 14)):
        lemma, kind, answers = nfc(chance.choice("ptka") + text(0, 4)), chance.randrange(2), []
        for cell, (prefix, suffix) in zip(cells, kinds[kind], strict=True):
            form, luck = prefix + lemma + suffix, chance.random()
            for old, new in changes:
                form = form.replace(old, new)
            forms = [form] if luck < 0.8 else [text(1, 6)] if luck < 0.9 else [form, text(1, 6)]
            if luck < 0.05:
                answers.append(Answer(cell, (), State.NONEXISTENT))
            elif luck > 0.3:
                answers.append(Answer(cell, tuple(dict.fromkeys(nfc("t" + f) for f in forms))))
        name = f"p{kind}" if chance.random() < (seed % 3) / 2 else ""
        lexemes[lemma] = Lexeme(lemma, "N", name, tuple(answers[: chance.choice([0, 9, 9, 9])]))
    plans = ParadigmPlan("p0", "N"), ParadigmPlan("p1", "N")
    alphabet = Alphabet(letters=("sz", "kk")[: seed % 3])
    return Description("", alphabet, (WordClass("N", cells),), plans, tuple(lexemes.values()))


@pytest.mark.parametrize("seed", range(90))
def test_all_evidence_is_reproduced_and_words_without_any_change_nothing(seed):
    description = language(seed)
    grammar = learn(description)
    attested = tuple(word for word in description.lexemes if any(word.evidence.values()))
    alone = learn(replace(description, lexemes=attested))
    for word in attested:
        table = grammar.table(grammar.entry(word.key))
        assert table == alone.table(alone.entry(word.key))
        for cell, forms in word.evidence.items():
            assert sorted(table.get(cell, ())) == sorted(forms)


@pytest.mark.parametrize("seed", range(20))
def test_the_analyzer_generates_what_the_tables_show_and_analyzes_it_back(seed):
    analyzer = build(language(seed))
    for entry in analyzer.grammar.entries:
        table = analyzer.grammar.table(entry)
        for cell in analyzer.description.word_classes[0].cells:
            analysis = "+".join([entry.lemma, *cell])
            assert sorted(analyzer.generate(analysis)) == sorted(table.get(cell, ()))
            assert all(analysis in analyzer.analyze(form) for form in table.get(cell, ()))


@pytest.mark.parametrize("seed", range(20))
def test_no_statement_of_a_linguist_costs_an_answer_or_leaves_a_meta_letter(seed):
    chance, description = random.Random(seed), language(seed)
    affixes = [affix for each in learn(description).templates for affix in each.affixes]
    affixes = chance.sample(affixes, len(affixes) * (seed % 3) // 2) + [
        Affix(
            chance.choice([-1, 1, 2, 4]),
            "".join(chance.choices("aktAD", k=chance.randint(0, 3))),
            tuple(chance.sample(["F0", "F1", "G0", "G9"], chance.randint(0, 2))),
            chance.choice(["", "", "one", "…V", "-a"]),
            chance.random() < 0.2,
        )
        for _ in range(3)
    ]
    words = [
        replace(word, marks=((chance.choice(["one", "two"]), chance.random() < 0.5),))
        for word in description.lexemes
    ]
    words[0] = replace(words[0], underlying="kaD")
    stated = replace(
        description,
        word_classes=(replace(description.word_classes[0], affixes=tuple(affixes)),),
        lexemes=tuple(words),
        minor_rules=(
            MinorRule("two", "a -> o / _ C* +"),
            MinorRule("one", "copy start CV ; if F1"),
        ),
    )
    analyzer = build(stated)
    for word in words:
        table = analyzer.grammar.table(analyzer.grammar.entry(word.key))
        assert not any({*"AD"} & {*form} for forms in table.values() for form in forms)
        for cell, forms in word.evidence.items():
            assert sorted(analyzer.generate("+".join([word.lemma, *cell]))) == sorted(forms)


def test_the_same_answers_give_the_same_bytes_whatever_the_hash_seed():
    script = (
        "import hashlib; from analyzers import build;"
        "from tests.engine.learning.test_invariants import language;"
        "print([hashlib.sha256(build(language(n)).to_bytes()).hexdigest() for n in range(18)])"
    )
    digests = {
        subprocess.check_output(
            [sys.executable, "-c", script], env=os.environ | {"PYTHONHASHSEED": seed}
        )
        for seed in "123"
    }
    assert len(digests) == 1
