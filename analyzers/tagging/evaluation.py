"""Accuracy on annotated text, beside the paper's baselines (table 3) and confusions (table 6)."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from analyzers.errors import MorphloomError
from analyzers.progress import Progress, silently
from analyzers.tagging.rules import ContextRule, RuleScore
from analyzers.tagging.tagger import Tagger
from analyzers.tagging.words import DEFAULT_BEAM, Sentence, Tag, Word

Key = TypeVar("Key")
Baseline = Callable[[Word], Tag | None]


class Share(NamedTuple):
    right: int
    total: int

    @classmethod
    def of(cls, results: Iterable[bool]) -> "Share":
        counts = Counter(results)
        return cls(counts[True], counts.total())


class Confusion(NamedTuple):
    times: int
    right: Tag
    proposed: Tag


@dataclass(frozen=True)
class Evaluation:
    accuracy: dict[str, Share]
    baselines: dict[str, Share]
    confusions: list[Confusion]  # commonest first
    rules: list[RuleScore]


def evaluate(
    tagger: Tagger,
    sentences: Sequence[Sentence],
    rules: Sequence[ContextRule] = (),
    beam: int = DEFAULT_BEAM,
    progress: Progress = silently,
) -> Evaluation:
    """Hide the choices, tag the text, and compare."""
    bare = [[word._replace(chosen=None) for word in sentence] for sentence in sentences]
    made = tagger.tag(bare, rules, beam, progress)
    compared = [
        [(word, word.chosen, ours) for word, ours in zip(*pair, strict=True) if word.chosen]
        for pair in zip(sentences, made, strict=True)
    ]
    words = [triple for sentence in compared for triple in sentence]
    if not words:
        raise MorphloomError("There is nothing to compare with: no word is annotated.")
    known = {form.lower() for form, _, _ in tagger.model.seen}
    accuracy = {
        "tags": Share.of(a.features == b.features for _, a, b in words),
        "tags of unseen words": Share.of(
            a.features == b.features for word, a, b in words if word.form.lower() not in known
        ),
        "word classes": Share.of(a.features[0] == b.features[0] for _, a, b in words),
        "lemmas": Share.of(a.lemma == b.lemma for _, a, b in words if a.lemma),
        "sentences": Share.of(
            all(a.features == b.features for _, a, b in sentence)
            for sentence in compared
            if sentence
        ),
    }
    baselines = {
        name: Share.of(baseline(word) == right.features for word, right, _ in words)
        for name, baseline in _baselines(tagger, [word for word, _, _ in words]).items()
    }
    wrong = Counter((a.features, b.features) for _, a, b in words if a.features != b.features)
    confusions = [Confusion(times, *pair) for pair, times in wrong.most_common()]
    return Evaluation(accuracy, baselines, confusions, tagger.score_rules(sentences, rules))


def _baselines(tagger: Tagger, words: Sequence[Word]) -> dict[str, Baseline]:
    """All give a seen word its most frequent tag. They differ in what an unseen word gets."""
    seen = [(form, tag, count) for form, (_, tag), count in tagger.model.seen]
    by_form = _commonest((form.lower(), tag, count) for form, tag, count in seen)
    # Counting each form once favours the open classes, which new words belong to.
    usual = _commonest(("", tag, 1) for _, tag, _ in seen).get("")
    by_ending = _commonest((form.lower()[-1:], tag, 1) for form, tag, _ in seen)

    def guess(word: Word) -> Tag | None:
        return by_ending.get(word.form.lower()[-1:], usual)

    unseen: dict[str, Baseline] = {
        "unseen words are wrong": lambda word: None,
        "unseen words get the commonest open-class tag": lambda word: usual,
        "unseen words are guessed by their last letter": guess,
    }
    if offered := {w.form: frozenset(tag for _, tag in w.readings) for w in words if w.readings}:
        by_class = _commonest((offered.get(form), tag, count) for form, tag, count in seen)
        unseen["unseen words get the commonest tag for their set of readings"] = lambda word: (
            by_class.get(offered[word.form], word.readings[0].features)
            if word.form in offered
            else guess(word)
        )

    def after_lookup(fallback: Baseline) -> Baseline:
        return lambda word: by_form.get(word.form.lower()) or fallback(word)

    return {name: after_lookup(fallback) for name, fallback in unseen.items()}


def _commonest(counts: Iterable[tuple[Key, Tag, int]]) -> dict[Key, Tag]:
    tags: dict[Key, Counter[Tag]] = defaultdict(Counter)
    for key, tag, count in counts:
        tags[key][tag] += count
    return {key: found.most_common(1)[0][0] for key, found in tags.items()}
