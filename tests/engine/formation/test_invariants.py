"""On random grammars: the transducer has just the words that the plain definitions give."""

from collections import defaultdict
from dataclasses import replace
from random import Random

from analyzers.formation.compounds import first_members, prefixed_features
from analyzers.formation.derivation import with_derived
from analyzers.formation.joining import Joiner
from analyzers.formation.listing import every_word
from analyzers.grammar.formation import Attested, Formation, Process, Shape
from analyzers.grammar.texts import Morph
from tests.engine.exports.readers import looked_up, run, write
from tests.engine.fst.grammars import compiled, random_grammar


def formed(seed, **options):
    chance, grammar = Random(seed), random_grammar(seed, **options)
    letters = ["a", "e", "t", "n", "g"]
    grammar = replace(
        grammar, alphabet=replace(grammar.alphabet, vowels=("a", "e"), consonants=("t", "n", "g"))
    )

    def shapes():
        first, second = ("".join(chance.choices(letters, k=2)) for _ in range(2))
        return Shape(first), Shape(second, tuple(chance.sample(letters, 2)))

    formations = [
        Formation(Process.CLITICS, "C1", ("N",), shapes=shapes()),
        Formation(Process.CLITICS, "C2", ("N",), shapes=shapes(), outside=("C1",)),
        Formation(Process.CLITICS, "C3", ("N",), shapes=shapes(), leading=True),
        Formation(Process.DERIVATION, "D", ("N",), "N", shapes(), leading=chance.random() < 0.3),
    ]
    rare = Attested("x", ("N", "RARE"), "xx", (Morph("xx", "x"),), 1, listed=True)
    some = tuple(each for each in formations if chance.random() < 0.7)
    return replace(grammar, entries=grammar.entries[:4], formations=some, attested=(rare,))


def analyses_of(words):
    found = defaultdict(set)
    for lemma, features, form in words:
        found[form].add("+".join([lemma, *features]))
    return {form: own for form, own in found.items() if form}


def compounded(seed, **options):
    formation = Formation(Process.COMPOUNDS, "NN", ("N",), "N", link="s" * (seed % 2))
    grammar = formed(seed, **options)
    grammar = replace(grammar, formations=(*grammar.formed_by(Process.DERIVATION), formation))
    words, whole = list(every_word(grammar)), with_derived(grammar)
    barred = prefixed_features(formation, whole) | {("N", "RARE")}
    compounds = [
        (f"{first}#{lemma}", features, stem + formation.link + form)
        for first, stem in first_members(formation, Joiner(grammar))
        for lemma, features, form in words
        if features not in barred
    ]
    return grammar, analyses_of(words + compounds)


def cases(seeds, **options):
    for seed in seeds:
        grammar = formed(seed, **options)
        yield (
            compounded(seed, **options)
            if seed % 3 == 2
            else (grammar, analyses_of(every_word(grammar)))
        )


def with_near_misses(analyses):
    return sorted({*analyses, *(form[:-1] for form in analyses), *(f[1:] for f in analyses)} - {""})


def test_analysis_generation_and_morphs_agree_with_the_definitions():
    for grammar, analyses in cases(range(12)):
        analyzer, words = compiled(grammar), with_near_misses(analyses)
        found = zip(words, analyzer.analyze_many(words), strict=True)
        assert {word: set(own) for word, own in found if own} == analyses
        for form, own in list(analyses.items())[::40]:
            assert all(form in analyzer.generate(analysis) for analysis in own)
            assert {str(each.reading) for each in analyzer.morphemes(form)} == own


def test_foma_agrees(tmp_path):
    for grammar, analyses in cases(range(6)):
        write(compiled(grammar), "foma", tmp_path)
        assert looked_up(run("foma", tmp_path, with_near_misses(analyses))) == analyses


def test_hunspell_agrees(tmp_path):
    for grammar, analyses in cases(range(4), awkward=[*"żłεŋ", "sz"]):
        write(compiled(grammar), "hunspell", tmp_path)
        words = with_near_misses(analyses)
        assert set(run("hunspell", tmp_path, words).split()) == set(words) - set(analyses)
