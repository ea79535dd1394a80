"""Score the cascade's rules, merge the weak ones and choose thresholds (Mikheev 1996, 2.2-2.3).

A rule is right when it predicts exactly a word's classes. If `-s ?(NN)` gives (NNS) too seldom to
pass, it is merged with the rule that gives (NNS VBZ), and scored again. Each stage's threshold, and
how far it merges, are what does best on words that the rules were not learned from.
"""

from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache
from itertools import product
from typing import NamedTuple
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from analyzers.guessing.guessers.endings import without_redundant
from analyzers.guessing.guessers.extraction import Tally, candidates
from analyzers.guessing.guessers.guesser import (
    Classes,
    Condition,
    GuessingRule,
    Kind,
    Lexicon,
    Matcher,
    Weights,
    preferred,
    shape_of,
)
from analyzers.guessing.guessers.scoring import mikheev_score
from analyzers.progress import Progress, silently

_MOST_MERGED = 3
_THRESHOLDS = (0.0, 0.3, 0.4, 0.5, 0.6, 0.7, 0.75, 0.8, 0.85, 0.9, 0.95, 0.98, 0.995)
_MOST_HELD_BACK = 3000
_FEWEST_HELD_BACK = 20


class Setting(NamedTuple):
    threshold: float
    merged: int


# The paper's thresholds. They stand where the lexicon is too small to hold any of it back.
_PUBLISHED = {
    Kind.PREFIX: Setting(0.8, 2),
    Kind.MUTATION: Setting(0.8, 2),
    Kind.SUFFIX: Setting(0.6, 2),
    Kind.ENDING: Setting(0.75, 2),
}


def cascade_rules(
    lexicon: Lexicon,
    weights: Weights,
    threshold: float | None = None,
    min_count: int = 2,
    progress: Progress = silently,
) -> list[GuessingRule]:
    settings = _PUBLISHED
    found: Iterable[tuple[Condition, Tally]] = candidates(lexicon, weights, min_count)
    step = max(10, len(weights) // _MOST_HELD_BACK)
    held = {
        form: weight
        for form, weight in weights.items()
        if crc32(form[::-1].encode(errors="surrogatepass")) % step == 0
    }
    if threshold is not None:
        settings = dict.fromkeys(Kind, Setting(threshold, _MOST_MERGED))
    elif len(held) >= _FEWEST_HELD_BACK:
        progress("Collecting rules", 0, 3)
        rest = {form: weight for form, weight in weights.items() if form not in held}
        learned = list(candidates(lexicon, rest, min_count))
        progress("Choosing thresholds", 1, 3)
        settings = _choose(Matcher(((each[0], each) for each in learned), lexicon), lexicon, held)
        if len(held) * 50 < len(weights):  # so few words would change no rule worth a second pass
            found = learned
    progress("Scoring rules", 2, 3)
    rules: dict[Kind, list[GuessingRule]] = {kind: [] for kind in Kind}
    for condition, tally in found:
        if rule := _first_passing(mergers(condition, tally), settings[condition.kind]):
            rules[condition.kind].append(rule)
    rules[Kind.ENDING] = without_redundant(rules[Kind.ENDING])
    return [rule for stage in rules.values() for rule in stage]


def mergers(condition: Condition, tally: Tally) -> Iterable[GuessingRule]:
    """The rule for the commonest outcome, then that rule merged with the next, and so on."""
    total, right = sum(tally.values()), 0.0
    shares: dict[str, float] = defaultdict(float)
    for outcome, weight in tally.items():
        for name in outcome:
            shares[name] += weight
    names: set[str] = set()
    outcomes = sorted(tally, key=lambda outcome: (-tally[outcome], outcome))
    for merged, outcome in enumerate(outcomes[:_MOST_MERGED], 1):
        right += tally[outcome]
        names.update(outcome)
        classes = tuple(sorted(names, key=lambda name: (-shares[name], name)))
        score = mikheev_score(right, total, len(condition.affix))
        yield GuessingRule(condition, classes, score, right, total, merged)


def _first_passing(rules: Iterable[GuessingRule], setting: Setting) -> GuessingRule | None:
    for rule in rules:
        if rule.score >= setting.threshold:
            return rule
        if rule.merged == setting.merged:
            break
    return None


def _choose(
    matcher: Matcher[tuple[Condition, Tally]], lexicon: Lexicon, held: Weights
) -> dict[Kind, Setting]:
    """Improve one stage at a time, given the others, until none improves."""
    options = [Setting(*pair) for pair in product(_THRESHOLDS, range(1, _MOST_MERGED + 1))]
    merits: dict[tuple[Kind, Setting], NDArray[np.float64]] = {}  # by word; NaN for no answer
    for kind in Kind:
        applying = [_contenders(matcher.matches(form, kind, shape_of(form))) for form in held]
        for setting in options:
            chosen = (
                preferred(filter(None, (_first_passing(each, setting) for each in rules)), kind)
                for rules in applying
            )
            merits[kind, setting] = np.array(
                [
                    _merit(rule.classes, lexicon[form]) if rule else np.nan
                    for form, rule in zip(held, chosen, strict=True)
                ]
            )
    weights = np.array(list(held.values()))

    def quality(settings: dict[Kind, Setting]) -> float:
        merit = np.zeros(len(held))
        for kind in reversed(Kind):
            stage = merits[kind, settings[kind]]
            merit = np.where(np.isnan(stage), merit, stage)
        return float((merit * weights).sum())

    best, before = _PUBLISHED, None
    while best != before:
        before = best
        for kind in reversed(Kind):
            best = max([best, *({**best, kind: setting} for setting in options)], key=quality)
    return best


def _contenders(matches: Iterable[tuple[Condition, Tally]]) -> list[list[GuessingRule]]:
    """The mergers of each condition that some setting could prefer for a word."""
    found = [list(mergers(*match)) for match in matches]
    if not found or found[0][0].condition.kind == Kind.ENDING:
        return found
    return [
        max(deep, key=lambda rules: rules[depth].score)
        for depth in range(_MOST_MERGED)
        if (deep := [rules for rules in found if len(rules) > depth])
    ]


@lru_cache(maxsize=4096)
def _merit(guessed: Classes, true: Classes) -> float:
    """Half for the first class being right, and half for the F-measure of the whole set."""
    return (guessed[0] in true) / 2 + len({*guessed} & {*true}) / (len(guessed) + len(true))
