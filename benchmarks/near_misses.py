"""Is a near miss right as often as its chance says?

    python benchmarks/near_misses.py DATA [--fit] [--keep FOLDER]

A question is a rejected word's first near miss, if its chance is a half or more. Each text is
tried whole, and in pieces of the length that a speaker might paste.

With --fit the weights are fitted anew and printed. The figures are then from cross-validation:
each language is judged by weights that were fitted on the others alone.
"""

import tempfile
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
from annotated_texts import WITHOUT_TEXT, Trial, trials
from workloads import parser, write_rows

from analyzers import Analyzer, build, read_sources
from analyzers.diagnostics.coverage import check_text, finder_for
from analyzers.diagnostics.near_misses import DEFAULT_LIMIT, weights
from analyzers.diagnostics.near_misses.chances import in_the_text, logistic, shares
from analyzers.diagnostics.near_misses.clues import Candidate, Floats
from analyzers.diagnostics.near_misses.finder import likeliest
from analyzers.diagnostics.near_misses.precedents import Precedents
from analyzers.diagnostics.worth_asking import LIKELY

PIECES, PIECE = 6, 200  # words
FOLDS = 4
PENALTY = 3.0
TABLES = weights.ALONE, weights.TOGETHER
DRAWN = 0.3  # the weight of a drawn text, which has no names, small words or derived words


class Sample(NamedTuple):
    language: str
    name: str
    candidates: list[Candidate]
    clues: Floats
    words: np.ndarray
    right: np.ndarray
    precedents: Precedents
    weight: float


class Step(NamedTuple):
    """The candidates that the first step keeps, with their clues for the second."""

    sample: Sample
    kept: np.ndarray
    clues: Floats


def samples(trial: Trial, folder: Path) -> Iterator[Sample]:
    path = folder / f"{trial.language} {trial.size}.morph"
    if not path.exists():
        build(read_sources([write_rows(folder / "source.tsv", trial.source)])).save(path)
    analyzer, tokens = Analyzer.load(path), trial.text.split(" ")
    tags = analyzer.lookup.slots.tags
    pieces = [" ".join(tokens[at * PIECE :][:PIECE]) for at in range(PIECES)]
    for text in trial.text, *pieces:
        report = check_text(analyzer, text, near_misses=0)
        finder = finder_for(analyzer, text, report)
        if not (batches := list(finder.clues())):
            continue
        candidates, right = [each for own, _ in batches for each in own], []
        for each in candidates:
            word = report.rejected[each.word].word
            analysis = frozenset("+".join([each.stem.lemma, *tags[each.tag]]).split("+"))
            right.append(analysis in (trial.truth.get(word) or trial.truth.get(word.lower(), ())))
        yield Sample(
            trial.language,
            trial.size if text is trial.text else "short texts",
            candidates,
            doubled(np.vstack([clues for _, clues in batches]), finder.precedents),
            np.array([each.word for each in candidates]),
            np.array(right),
            finder.precedents,
            DRAWN if trial.language in WITHOUT_TEXT else 1,
        )


def doubled(clues: Floats, precedents: Precedents) -> Floats:
    """With a column for each clue's second weight."""
    return np.hstack([clues, precedents.young * clues], dtype=np.float32)


def second_step(sample: Sample, alone: Floats) -> Step:
    chances = shares(sample.clues @ alone.astype(np.float32), sample.words).astype(float)
    kept = likeliest(chances, sample.words, DEFAULT_LIMIT)
    candidates = [sample.candidates[index] for index in kept]
    clues = in_the_text(candidates, chances[kept], sample.precedents)
    return Step(sample, kept, doubled(clues, sample.precedents))


def regress(clues: Floats, right: np.ndarray, groups: np.ndarray, weight: Floats) -> Floats:
    """Newton's method. At most one row of a group counts as chosen, and any right one will do."""
    starts = np.flatnonzero(np.diff(groups, prepend=-1))
    sizes = np.diff(starts, append=len(groups))
    found = np.zeros(clues.shape[1], clues.dtype)
    found[0], penalty = -4, PENALTY * (np.arange(len(found)) > 0)

    def total(values: Floats) -> Floats:
        return np.add.reduceat(values, starts)

    def cost(tried: Floats) -> tuple[float, Floats]:
        odds = np.exp(np.clip(clues @ tried, -30, 30))
        chosen = total(odds * right)
        fit = np.log1p(total(odds)) - np.log(np.where(chosen > 0, chosen, 1))
        return fit @ weight[starts] + penalty @ tried**2 / 2, odds

    before, odds = cost(found)
    while True:
        chances = odds / np.repeat(1 + total(odds), sizes)
        wanted = right * odds / np.repeat(np.maximum(total(odds * right), 1e-30), sizes)
        some = chances > 1e-3  # the others hardly bend the cost
        root = np.sqrt(weight[some, None])
        weighed = root * clues[some] * chances[some, None]
        means = np.add.reduceat(weighed, np.flatnonzero(np.diff(groups[some], prepend=-1)))
        curvature = weighed.T @ (root * clues[some]) - means.T @ means + np.diag(penalty)
        slope = clues.T @ (weight * (chances - wanted)).astype(clues.dtype) + penalty * found
        step = np.linalg.solve(curvature, slope)
        while (tried := cost((found - step).astype(clues.dtype)))[0] > before + 0.01:
            step /= 2
        found, gain, (before, odds) = (found - step).astype(clues.dtype), before - tried[0], tried
        if gain < 1:
            return found.astype(float)


def fit_alone(chosen: list[Sample]) -> Floats:
    groups = np.concatenate([each.words + (n << 32) for n, each in enumerate(chosen)])
    right = np.concatenate([each.right for each in chosen])
    weight = np.concatenate([np.full(len(each.right), each.weight) for each in chosen])
    return regress(np.vstack([each.clues for each in chosen]), right, groups, weight)


def fit_together(chosen: list[Step]) -> Floats:
    right = np.concatenate([step.sample.right[step.kept] for step in chosen])
    weight = np.concatenate([np.full(len(step.kept), step.sample.weight) for step in chosen])
    return regress(np.vstack([s.clues for s in chosen]), right, np.arange(len(right)), weight)


def firsts(step: Step, together: Floats) -> Floats:
    """For each word: its first near miss's chance, whether that is right, and whether any is."""
    sample, kept, clues = step
    chances = logistic(clues @ together)
    best = likeliest(chances, sample.words[kept], 1)
    mendable = np.bincount(sample.words, sample.right)[sample.words[kept][best]] > 0
    return np.column_stack([chances[best], sample.right[kept][best], mendable])


def show(judged: list[tuple[Sample, Floats]]) -> None:
    rows = defaultdict(list)
    for key in lambda s: s.language, lambda s: s.name, lambda s: "all":
        for sample, found in judged:
            rows[key(sample)].append(found)
    print("| | Questions | Their mean chance | Right | Of the words with a right near miss |")
    for name, parts in rows.items():
        chance, right, mendable = np.vstack(parts).T
        if (asked := chance >= LIKELY).any():
            shown = chance[asked].mean(), right[asked].mean(), right[asked].sum() / mendable.sum()
            print(f"| {name} | {asked.sum()} |", *(f"{share:.0%} |" for share in shown))
    print("\n| Chance | First near misses | Their mean chance | Right |")
    for low, high in (0, 0.1), (0.1, 0.3), (0.3, 0.5), (0.5, 0.7), (0.7, 0.9), (0.9, 1):
        band = (low < chance) & (chance <= high)
        shown = chance[band].mean(), right[band].mean()
        print(f"| {low} to {high} | {band.sum()} |", *(f"{share:.0%} |" for share in shown))


def fit(chosen: list[Sample]) -> tuple[Floats, Floats]:
    alone = fit_alone(chosen)
    return alone, fit_together([second_step(each, alone) for each in chosen])


def judge(chosen: list[Sample], alone: Floats, together: Floats) -> list[tuple[Sample, Floats]]:
    return [(each, firsts(second_step(each, alone), together)) for each in chosen]


def cross_validated(every: list[Sample]) -> Iterator[tuple[Sample, Floats]]:
    languages = list(dict.fromkeys(each.language for each in every))
    for fold in (languages[start::FOLDS] for start in range(FOLDS)):
        fitted = fit([each for each in every if each.language not in fold])
        yield from judge([each for each in every if each.language in fold], *fitted)


def main() -> None:
    arguments = parser(__doc__)
    arguments.add_argument("--fit", action="store_true")
    arguments.add_argument("--keep", type=Path, help="a folder to keep the analyzers in")
    args = arguments.parse_args()
    with tempfile.TemporaryDirectory() as own:
        every = [s for trial in trials(args.data) for s in samples(trial, args.keep or Path(own))]
    if not args.fit:
        return show(judge(every, *(np.array([*table.values()]).T.ravel() for table in TABLES)))
    show(list(cross_validated(every)))
    for table, numbers in zip(TABLES, fit(every), strict=True):
        print()
        for name, grown, young in zip(table, *numbers.reshape(2, -1), strict=True):
            print(f'    "{name}": ({grown:.2f}, {young:.2f}),')


if __name__ == "__main__":
    main()
