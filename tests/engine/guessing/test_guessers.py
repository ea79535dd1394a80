"""Ending rules and the cascade, on small lexicons."""

import random
from collections import Counter
from itertools import product

import pytest

from analyzers.errors import MorphloomError
from analyzers.grammar.alphabet import Alphabet
from analyzers.guessing.guessers.evaluation import evaluate
from analyzers.guessing.guessers.extraction import candidates
from analyzers.guessing.guessers.guesser import Kind, Method, Shape
from analyzers.guessing.guessers.scoring import mikheev_score, nakov_score, students_t
from analyzers.guessing.guessers.training import train

STEMS = ["".join(letters) for letters in product("bdgkpt", "aeiou", "lmnr")]


def random_lexicon(seed, size=400):
    chance = random.Random(seed)
    words = ("".join(chance.choices("abc", k=chance.randint(2, 7))) for _ in range(size))
    return {w: (chance.choice("NNNNNV" if w.endswith("a") else "VVVVA"),) for w in words}


def guess(guesser, word):
    rule = guesser.guess(word)
    return rule and (rule.classes, rule.show(guesser.alphabet))


@pytest.mark.parametrize(("freedom", "t"), [(1, 6.314), (2, 2.92), (3, 2.353), (30, 1.697)])
def test_students_t_agrees_with_printed_tables(freedom, t):
    assert students_t(freedom) == pytest.approx(t, abs=0.01)


def test_scores_are_those_that_the_papers_print():
    assert nakov_score(1761, 1761, 4) == pytest.approx(0.999496, abs=1e-4)  # German -heit
    assert nakov_score(47, 47, 8) == pytest.approx(0.98336703, abs=2e-3)
    assert mikheev_score(9, 10, 4) > mikheev_score(9, 10, 1) > nakov_score(9, 10, 1)


@pytest.mark.parametrize("seed", range(3))
def test_exact_rules_are_the_shortest_unambiguous_endings(seed):
    lexicon = random_lexicon(seed)
    endings = {word[at:] for word in lexicon for at in range(len(word))}
    sure = {e for e in endings if len({c for w, c in lexicon.items() if w.endswith(e)}) == 1}
    shortest = {e for e in sure if not any(e[at:] in sure for at in range(1, len(e)))}
    assert {rule.condition.affix for rule in train(lexicon, Method.EXACT).rules} == shortest


@pytest.mark.parametrize(("seed", "threshold"), [(0, 0.3), (1, 0.5), (2, 0.7)])
def test_removing_redundant_rules_changes_no_answer(seed, threshold):
    lexicon, every_rule = random_lexicon(seed), {}
    for ending in {word[at:] for word in lexicon for at in range(len(word))}:
        tally = Counter(sorted(c for w, (c,) in lexicon.items() if w.endswith(ending)))
        ((name, right),) = tally.most_common(1)
        if nakov_score(right, tally.total(), len(ending)) >= threshold:
            every_rule[ending] = (name,)
    guesser = train(lexicon, Method.ENDINGS, threshold=threshold)
    assert len(guesser.rules) < len(every_rule) / 2
    for word in random_lexicon(seed + 10):
        longest = next((word[at:] for at in range(len(word)) if word[at:] in every_rule), None)
        rule = guesser.guess(word)
        assert (rule and rule.classes) == every_rule.get(longest)


def test_an_ending_has_at_most_eight_letters_and_a_digraph_is_one():
    lexicon = {"aszszszszszsz": ("N",), "oszszszszszsz": ("V",)}
    assert not train(lexicon, Method.EXACT).rules
    guesser = train(lexicon, Method.EXACT, alphabet=Alphabet(letters=("sz",)))
    assert guess(guesser, "kaszszszszszsz") == (("N",), "ending: -aszszszszszsz")


def test_a_common_word_outweighs_many_rare_ones():
    lexicon = {stem + "a": ("N",) for stem in STEMS} | {"isa": ("V",)}
    counts = dict.fromkeys(lexicon, 1) | {"isa": 5000}
    assert train(lexicon, Method.ENDINGS).guess("xa").classes == ("N",)
    assert train(lexicon, Method.ENDINGS, frequencies=counts).guess("xa").classes == ("V",)
    with pytest.raises(MorphloomError, match="same language"):
        train(lexicon, frequencies={"other": 3})


def test_affix_rules_are_those_of_all_pairs_of_words():
    lexicon, expected = random_lexicon(5, 250), Counter()
    for (word, outcome), (main, base) in product(lexicon.items(), repeat=2):
        if len(word) > len(main) >= 3 and word.endswith(main):
            expected[Kind.PREFIX, word.removesuffix(main), "", base, outcome] += 1
        if len(word) > len(main) >= 3 and word.startswith(main):
            expected[Kind.SUFFIX, word.removeprefix(main), "", base, outcome] += 1
        elif len(word) >= len(main) > 3 and word.startswith(main[:-1]) and word != main:
            expected[Kind.MUTATION, word[len(main) - 1 :], main[-1], base, outcome] += 1
    found = {
        (kind, affix, mutation, base, outcome): count
        for (kind, _, affix, mutation, base), tally in candidates(
            lexicon, dict.fromkeys(lexicon, 1.0), 1
        )
        for outcome, count in tally.items()
        if kind != Kind.ENDING
    }
    assert found == expected


def test_english_denied_is_guessed_from_deny():
    lexicon = {stem + "y": ("NN", "VB") for stem in [*STEMS, "den"]}
    lexicon |= {stem + "ied": ("JJ", "VBD") for stem in STEMS if stem != "den"}
    assert guess(train(lexicon), "denied") == (("JJ", "VBD"), "mutation: -ied +y ?(NN VB)")


def test_a_prefix_rule_needs_the_rest_in_the_lexicon():
    lexicon = {stem + "ed": ("VBD",) for stem in STEMS}
    lexicon |= {f"un{stem}ed": ("JJ",) for stem in STEMS[1:]}
    guesser = train(lexicon)
    assert guess(guesser, f"un{STEMS[0]}ed") == (("JJ",), "prefix: un- ?(VBD)")
    assert guesser.guess("unzazed").condition.kind == Kind.ENDING


def test_two_weak_rules_merge_into_one_that_passes():
    lexicon = {stem + "s": ("VBZ" if at % 3 else "NNS",) for at, stem in enumerate(STEMS)}
    merged = train(lexicon, threshold=0.8).guess("zazs")
    assert (merged.classes, merged.merged) == (("VBZ", "NNS"), 2)
    assert train(lexicon, threshold=0.5).guess("zazs").classes == ("VBZ",)


def test_held_back_words_show_that_a_stage_misleads():
    """The suffix rule is right three times in four, which passes the paper's threshold."""
    stems = [f"{at:03}o{'lmnr'[at % 4]}" for at in range(400)]
    lexicon = dict.fromkeys(stems, ("X",))
    lexicon |= {stem + "z": ("N" if stem[-1] in "lmn" else "V",) for stem in stems}
    lexicon["zazar"] = ("X",)
    assert train(lexicon, threshold=0.6).guess("zazarz").classes == ("N",)
    assert train(lexicon).guess("zazarz").classes == ("V",)


def test_capitalized_and_hyphenated_words_have_their_own_rules():
    lexicon = {}
    for stem in STEMS:
        lexicon |= {f"{stem}en": ("V",), f"{stem.title()}en": ("N",), f"x-{stem}en": ("A",)}
    guesser = train(lexicon)
    rules = [guesser.guess(word) for word in ("zazen", "Zazen", "o-zazen")]
    assert [(rule.classes[0], rule.condition.shape) for rule in rules] == [
        ("V", Shape.PLAIN),
        ("N", Shape.CAPITALIZED),
        ("A", Shape.HYPHENATED),
    ]


def test_precision_is_over_the_words_that_got_an_answer():
    guesser = train({"ka": ("N",), "ko": ("V",)}, Method.EXACT)
    figures = evaluate(guesser, {"ta": ("N",), "pa": ("V",), "to": ("N", "V"), "tu": ("V",)})
    assert (figures.precision, figures.coverage) == (pytest.approx(2 / 3), 0.75)
    assert figures.f == pytest.approx(12 / 17)
    assert figures.set_recall == 0.5
    noun, verb = figures.classes["N"], figures.classes["V"]
    assert (noun.precision, noun.recall, noun.rules) == (0.5, 1, 1)
    assert (verb.precision, verb.recall, verb.coverage) == (1, 0.5, pytest.approx(2 / 3))
