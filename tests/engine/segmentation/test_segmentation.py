import random
from collections import Counter
from itertools import accumulate, islice, pairwise
from math import log2

import numpy as np
import pytest

from analyzers.grammar.alphabet import Alphabet
from analyzers.segmentation.codebook import Codebook, splitting
from analyzers.segmentation.entropy import entropies
from analyzers.segmentation.problem import Problem
from analyzers.segmentation.refinement import Refinement
from analyzers.segmentation.segmenter import segment, with_spaces

WORDS = ["kasu", "mir", "tolo", "bena", "du", "wapik", "sen", "goru", "hila", "nef", "zo", "yamet"]


def utterances(count, seed=0):
    chance = random.Random(seed)
    return [chance.choices(WORDS, k=chance.randint(2, 7)) for _ in range(count)]


def joined(lines):
    return "\n".join(map("".join, lines))


def spaced(text, **options):
    return with_spaces(text, segment(text, **options))


def lines_right(lines, **options):
    made = spaced(joined(lines), **options).split("\n")
    return sum(ours.split() == line for ours, line in zip(made, lines, strict=True)) / len(lines)


def problem_of(words, charge=5.0):
    text = "".join(words)
    fixed, cuts = np.zeros((2, len(text) + 1), bool)
    fixed[[0, -1]] = True
    cuts[[0, *accumulate(map(len, words))]] = True
    return Problem(text, fixed, ~fixed, charge=charge), cuts


def test_words_are_found_without_a_dictionary():
    assert lines_right(utterances(400)) > 0.95


def test_a_larger_raw_text_helps_a_short_one():
    short = utterances(1)
    assert lines_right(short) == 0
    assert lines_right(short, raw_text=joined(utterances(200, seed=1))) == 1


def test_known_words_are_found_in_a_single_line():
    def known(words):
        return [word in WORDS for word in words]

    assert spaced("kasumirduqqxzotolo", known=known) == "kasu mir du qqx zo tolo"


def test_a_persons_boundaries_outrank_statistics_and_known_words():
    text = "kasumir\n" + joined(utterances(200))
    for known in (None, lambda words: [word in WORDS for word in words]):
        assert spaced(text, known=known).startswith("kasu mir\n")
        starts = {word.start for word in segment(text, forced={2}, forbidden={4}, known=known)}
        assert 2 in starts and 4 not in starts


def test_white_space_is_kept_and_cannot_be_forbidden():
    text = "  ab\tcd\u200bef \n\n"
    assert segment(text, forbidden=range(20)) == [(2, 4), (5, 7), (8, 10)]
    assert spaced(text, forbidden=range(20)) == text


def test_a_letter_is_never_parted_from_its_marks():
    assert spaced("ɔ̃กี่e\u0301", forced=range(20)) == "ɔ̃ กี่ e\u0301"


def test_a_declared_digraph_is_one_letter():
    assert spaced("szum", forced=range(5), alphabet=Alphabet(letters=("sz",))) == "sz u m"


def test_punctuation_is_set_off_only_on_request_and_never_a_declared_letter():
    text, everywhere = "a!b,12c", range(10)
    assert spaced(text, punctuation=True) == "a ! b , 12 c"
    assert spaced(text, forbidden=everywhere) == text
    clicks = Alphabet(letters=("!",))
    assert spaced(text, punctuation=True, alphabet=clicks, forbidden={1, 2}) == "a!b , 12 c"


@pytest.mark.parametrize("text", ["", " \n", "a", "ab", "aaaaaa", "a" * 3000, "\u0301 \u0301a"])
def test_degenerate_texts_keep_their_letters(text):
    for known in (None, lambda words: [True] * len(words)):
        assert "".join(spaced(text, known=known).split()) == "".join(text.split())


def test_any_corrections_are_respected():
    chance = random.Random(3)
    for _ in range(30):
        text = "".join(chance.choices("abc", k=chance.randint(2, 120)))
        places = chance.sample(range(1, len(text)), chance.randrange(len(text)))
        forced, forbidden = set(places[::5]), set(places) - set(places[::5])
        known = chance.choice([None, lambda words: [word in ("ab", "c") for word in words]])
        words = segment(text, forced=forced, forbidden=forbidden, known=known)
        starts = {word.start for word in words}
        assert forced <= starts and not forbidden & starts
        assert "".join(text[start:end] for start, end in words) == text


def test_entropy_agrees_with_plain_counting():
    letters = [*random.Random(1).choices([1, 2, 3], k=200), 0]
    for order, (entropy, seen) in enumerate(islice(entropies(np.array(letters)), 3), 1):
        grams = [tuple(letters[at - back] for back in range(order)) for at in range(len(letters))]
        pairs = list(zip(grams, [*letters[1:], letters[0]], strict=True))
        for at, gram in enumerate(grams):
            counts = Counter(following for other, following in pairs if other == gram)
            shares = [count / counts.total() for count in counts.values()]
            assert entropy[at] == pytest.approx(-sum(share * log2(share) for share in shares))
            assert seen[at] == counts.total()


def test_the_incremental_cost_is_the_cost_from_scratch():
    chance = random.Random(2)
    for _ in range(200):
        words = ["".join(chance.choices("abc", k=chance.randint(2, 4))) for _ in range(12)]
        cut = chance.randrange(1, len(words[0]))
        halves = words[0][:cut], words[0][cut:]
        whole, split = (Codebook(w, 3.5, {"ab", "a"}) for w in (words, [*halves, *words[1:]]))
        difference = split.bits() - whole.bits()
        assert whole.difference(splitting(*halves, 1)) == pytest.approx(difference)
        assert split.difference(splitting(*halves, -1)) == pytest.approx(-difference)


def test_the_clean_up_splits_a_type_that_no_single_token_would():
    problem, cuts = problem_of(["elephant", "crocodile"] * 12 + ["elephantcrocodile"] * 8)
    refinement = Refinement(problem, cuts)
    assert refinement.change_tokens([problem.text.index("elephant", 12 * 17) + 8]) == 0
    assert refinement.change_types() > 0
    assert len(refinement.codebook.counts) < 3


def test_counts_stay_exact_through_overlapping_repeats():
    chance = random.Random(4)
    for _ in range(50):
        problem, cuts = problem_of(chance.choices(["bye", "byebye", "b", "ye", "byeb"], k=40))
        refinement = Refinement(problem, cuts)
        refinement.change_types()
        refinement.change_tokens(np.flatnonzero(problem.free).tolist())
        edges = pairwise(np.flatnonzero(refinement.cuts))
        assert refinement.codebook.counts == Counter(problem.text[a:b] for a, b in edges)
        assert refinement.codebook.bits() == pytest.approx(problem.codebook(refinement.cuts).bits())
        assert refinement.codebook.bits() <= problem.codebook(cuts).bits()


def test_progress_can_cancel():
    def cancel(stage, done, total):
        raise InterruptedError(stage)

    with pytest.raises(InterruptedError):
        segment(joined(utterances(5)), progress=cancel)
