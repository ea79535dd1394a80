"""Guided learning: tag the annotated text in the tagger's own order, and correct each mistake.

The correction is passive-aggressive: the least change of weights that puts the right tag ahead by
a margin. The model is the average of the weights over all steps.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from analyzers.errors import MorphloomError
from analyzers.progress import Progress, silently
from analyzers.tagging.features import HINT_CODES, HINT_SOURCES, Encoded, encode
from analyzers.tagging.lexicon import Lexicon, Seen
from analyzers.tagging.model import MAX_TAGS, MAX_WEIGHTS, Model
from analyzers.tagging.scoring import UNIT, Scorer, Weights
from analyzers.tagging.search import Search, pieces
from analyzers.tagging.tagger import Tagger
from analyzers.tagging.tagset import EDGE, Ints, TagSet, choose_parts
from analyzers.tagging.words import Analysis, Sentence, Tag, Word
from analyzers.translation import gettext as _
from analyzers.translation import gettext_noop

PASSES = 8
_FOLDS = 8
_BATCH = 32
_DROPOUT = 0.25
_HINT_DROPOUT = 0.1
_HINT_VALUE = 3.0  # a hint has one weight for all tags, and must move faster than the others
_LARGEST_STEP = 0.01
_LEAST_COUNT = 2  # of a feature
_LEAST_WEIGHT = 2  # units


def train(
    sentences: Iterable[Sentence],
    *,
    among_readings: bool = False,
    passes: int = PASSES,
    share_weights: bool = True,
    progress: Progress = silently,
) -> Tagger:
    """Learn from the words that are `chosen`. Others are context, tagged as well as can be.

    `among_readings` says that the tags are the analyzer's own. Then a word that nobody chose
    teaches that one of its readings is right, so unambiguous words alone are enough to start from,
    and the tagger will choose among a word's readings.
    """

    def right_tags(word: Word) -> tuple[Tag, ...]:
        analyses = [word.chosen] if word.chosen else word.readings if among_readings else ()
        return tuple(dict.fromkeys(analysis.features for analysis in analyses))

    text = [
        piece for sentence in sentences for piece in pieces(sentence) if any(map(right_tags, piece))
    ]
    targets = [right_tags(word) for sentence in text for word in sentence]
    counts = Counter(tag for tags in targets for tag in tags)
    _check_tags(len(counts), among_readings)
    progress(gettext_noop("Collecting features"), 0, passes)
    parts = choose_parts(counts, share_weights)
    tagset = TagSet(sorted(counts), parts)
    encoded = encode(text, _held_out_lexicons(text, tagset.tags), tagset)
    learner = _Learner(encoded, tagset, len(parts), targets)
    for done in range(passes):
        for batch in learner.batches():
            progress(gettext_noop("Training the tagger"), done, passes)
            learner.study(batch)
    return Tagger(Model(tagset.tags, parts, learner.average(), _seen(text), among_readings))


def _check_tags(count: int, among_readings: bool) -> None:
    if not count and among_readings:
        raise MorphloomError(
            _(
                "There is nothing to learn from: no word is annotated or known to the analyzer. "
                "Add some words first."
            )
        )
    if not count:
        raise MorphloomError(_("There is nothing to learn from: no word is annotated."))
    if count > MAX_TAGS:
        message = _(
            "The text has %(count)s different tags, and the limit is %(limit)s. Leave out features "
            "that name single words."
        )
        raise MorphloomError(message % {"count": f"{count:,}", "limit": f"{MAX_TAGS:,}"})


def _seen(sentences: Iterable[Sentence]) -> list[Seen]:
    counts = Counter((w.form, w.chosen) for sentence in sentences for w in sentence if w.chosen)
    return [(form, analysis, count) for (form, analysis), count in sorted(counts.items())]


def _held_out_lexicons(text: Sequence[Sentence], tags: list[Tag]) -> list[Lexicon]:
    """For each sentence a lexicon of other sentences, as fallible as it will be on a new text."""
    folds = [number * _FOLDS // len(text) for number in range(len(text))]
    parts = [_seen(s for s, at in zip(text, folds, strict=True) if at == f) for f in range(_FOLDS)]
    lexicons = {}
    for fold in set(folds):
        counts: Counter[tuple[str, Analysis]] = Counter()
        for form, analysis, count in chain(*parts[:fold], *parts[fold + 1 :]):
            counts[form, analysis] += count
        lexicons[fold] = Lexicon(((*pair, count) for pair, count in counts.items()), tags)
    return [lexicons[fold] for fold in folds]


class _Learner:
    def __init__(
        self, text: Encoded, tagset: TagSet, columns: int, targets: list[tuple[Tag, ...]]
    ) -> None:
        kinds: dict[tuple[Tag, ...], int] = {}
        self._target = np.array([kinds.setdefault(tags, len(kinds)) for tags in targets])
        # right[target[w], t]: is t a right tag for word w? All are, where nothing is known.
        self._right = np.zeros((len(kinds), len(tagset)), np.bool_)
        for right, tags in zip(self._right, kinds, strict=True):
            right[[tagset.numbers[tag] for tag in tags] or slice(None)] = True
        self._random = np.random.default_rng(0)
        keys = self._recurring_features(text, tagset, MAX_WEIGHTS // columns)
        table, hints = (len(keys), columns), (HINT_SOURCES, HINT_CODES)
        self._weights = Weights(keys, np.zeros(table, np.float32), np.zeros(hints, np.float32))
        # Each change times the step at which it came, from which the average follows.
        self._dated = Weights(keys, np.zeros(table, np.float32), np.zeros(hints, np.float32))
        self._step = 1
        self._scorer = Scorer(self._weights, tagset, text)

    def _recurring_features(self, text: Encoded, tagset: TagSet, most: int) -> NDArray[np.uint64]:
        choices = [np.flatnonzero(right) for right in self._right]
        words = np.arange(len(self._target))
        tags = [choices[kind][word % len(choices[kind])] for word, kind in enumerate(self._target)]
        places = words + 2 + 2 * np.repeat(np.arange(len(text.lengths)), text.lengths)
        line = np.full(places[-1] + 3, EDGE)
        line[places] = tags
        in_context = text.context_keys(words, line[places[:, None] + [-2, -1, 1, 2]], tagset)
        keys, counts = np.unique(np.append(text.keys, in_context), return_counts=True)
        commonest = np.argsort(-counts, kind="stable")[: min(most, (counts >= _LEAST_COUNT).sum())]
        return np.union1d(keys[commonest], np.zeros(1, np.uint64))

    def batches(self) -> list[Ints]:
        """Sentences of about the same length, so that they finish together."""
        lengths = self._scorer.text.lengths
        order = np.argsort(lengths * self._random.uniform(0.7, 1.3, len(lengths)), kind="stable")
        size = min(_BATCH, len(order) // 20 + 1)
        starts = self._random.permutation(np.arange(0, len(order), size))
        return [order[start : start + size] for start in starts]

    def study(self, batch: Ints) -> None:
        scorer = self._scorer
        words = scorer.text.words_of(batch)
        # These go stale during the batch, but they only set the order of the decisions.
        alone = scorer.without_context(words)
        search = Search(
            scorer.text.lengths[batch],
            lambda at, context: scorer.add_context(alone[at], words[at], context),
        )
        search.run(lambda at, context: self._teach(words[at], context))

    def _teach(self, words: Ints, context: Ints) -> Ints:
        """Decide some words rightly, and learn from those where a wrong tag came too near."""
        scorer = self._scorer
        rows = np.hstack([scorer.word_rows[words], scorer.context_rows(words, context)])
        # Hiding evidence at random keeps the weaker kinds from being neglected.
        rows *= self._random.random(rows.shape) >= _DROPOUT
        hinted = self._random.random(len(words)) >= _HINT_DROPOUT
        scores = scorer.of_rows(rows) + scorer.of_hints(words) * hinted[:, None]
        right = self._right[self._target[words]]
        good, bad = np.where(right, scores, -np.inf), np.where(right, -np.inf, scores)
        best: Ints = good.argmax(axis=1)
        loss = 1 - good.max(axis=1) + bad.max(axis=1)
        if (at := np.flatnonzero(loss > 0)).size:
            self._update(
                words[at], rows[at], hinted[at], best[at], bad[at].argmax(axis=1), loss[at]
            )
        self._step += 1
        return best

    def _update(
        self,
        words: Ints,
        rows: Ints,
        hinted: NDArray[np.bool_],
        good: Ints,
        bad: Ints,
        loss: NDArray[np.floating],
    ) -> None:
        text, columns, each = self._scorer.text, self._scorer.tagset.columns, np.arange(len(words))
        signs = np.zeros((len(words), self._weights.table.shape[1]), np.float32)
        signs[each[:, None], columns[good]] += 1
        signs[each[:, None], columns[bad]] -= 1
        signs[:, 0] = 0
        raised, lowered = (text.hints[text.kinds[words], :, tags] for tags in (good, bad))
        telling = (raised != lowered) * hinted[:, None] * _HINT_VALUE**2
        norm = (rows > 0).sum(axis=1) * abs(signs).sum(axis=1) + 2 * telling.sum(axis=1)
        size = np.minimum(loss / np.maximum(norm, 1), _LARGEST_STEP).astype(np.float32)

        word, column = np.nonzero(signs)
        cells = (rows[word] * signs.shape[1] + column[:, None]).ravel()
        change = ((size[word] * signs[word, column])[:, None] * (rows[word] > 0)).ravel()
        hint_change, sources = size[:, None] * telling, np.arange(HINT_SOURCES)
        for weights, factor in ((self._weights, 1), (self._dated, self._step)):
            np.add.at(weights.table.reshape(-1), cells, change * factor)
            np.add.at(weights.hints, (sources, raised), hint_change * factor)
            np.add.at(weights.hints, (sources, lowered), -hint_change * factor)

    def average(self) -> Weights:
        """In small whole numbers, which halves the memory and the time that tagging takes."""
        now, dated = self._weights, self._dated
        table = dated.table
        table /= -self._step
        table += now.table
        table /= UNIT
        whole = np.rint(table, out=table).astype(np.int16)
        whole[abs(whole) < _LEAST_WEIGHT] = 0
        used = whole.any(axis=1)
        used[0] = True
        hints = (now.hints - dated.hints / self._step).astype(np.float32)
        return Weights(now.keys[used], whole[used], hints, UNIT)
