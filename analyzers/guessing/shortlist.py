"""The few lemmas and templates that are worth inflecting, of the hundreds that could give a word.

Each is scored by the chance of its lemma, of its template given that, and of the word's cells.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from analyzers.fst.network import Numbers, offsets, runs
from analyzers.guessing.priors import Expectation, Priors
from analyzers.guessing.templates import Templates, User
from analyzers.guessing.usage import Usage

MOST_FOR_A_WORD = 12
BEAM = 6.5  # log odds


class Option(NamedTuple):
    lemma: str
    template: int
    expected: Expectation


def shortlist(
    words: Sequence[str], templates: Templates, priors: Priors, usage: Usage
) -> list[Option]:
    """Word by word, the likeliest first."""
    places, lemmas = {word: at for at, word in enumerate(words)}, Numbers[str]()
    owners: list[int] = []
    cited: list[int] = []
    sizes: list[tuple[int, int]] = []
    users: list[User] = []
    for pairs, own in templates.sources(words):
        owners += [places[word] for word, _ in pairs]
        cited += [lemmas[lemma] for _, lemma in pairs]
        sizes.append((len(pairs), len(own)))
        users += own
    if not owners:
        return []
    expected = list(map(priors.expect, lemmas))

    # From here on, an item for each pair of a word and a lemma with each of its way's users.
    pair_counts, user_counts = np.array(sizes).T
    pair, user = runs(offsets(user_counts), np.arange(len(sizes)).repeat(pair_counts))
    word, lemma = np.take(owners, pair), np.take(cited, pair)
    number = np.take([number for number, _ in users], user)
    chance = np.array([each.templates for each in expected])[lemma, number]
    chance *= np.take([usage.chance(cells) for _, cells in users], user)
    score = np.take([each.log_chance for each in expected], lemma) + np.log(chance)

    lower = templates.grammar.alphabet.lower
    best = np.array([priors.letters.log_chance(lower(each)) for each in words])  # as no word
    np.maximum.at(best, word, score)
    kept = np.flatnonzero(score > best.take(word) - BEAM)
    kept = kept.take(np.lexsort((number[kept], -score[kept], word[kept])))
    chosen: list[dict[tuple[int, int], None]] = [{} for _ in words]
    for owner, *option in np.column_stack([word[kept], lemma[kept], number[kept]]).tolist():
        if len(chosen[owner]) < MOST_FOR_A_WORD:
            chosen[owner][option[0], option[1]] = None
    written = list(lemmas)
    return [Option(written[at], template, expected[at]) for own in chosen for at, template in own]
