"""A trained tagger: rules narrow each word's tags, the search picks one, and the lemma follows."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache

import numpy as np

from analyzers.errors import MorphloomError
from analyzers.progress import Progress, silently
from analyzers.tagging.decoding import Decoder, Question
from analyzers.tagging.lemmas import Lemmatizer
from analyzers.tagging.lexicon import Lexicon
from analyzers.tagging.model import Model, dump_model, load_model
from analyzers.tagging.rules import ContextRule, Options, RuleScore, narrow, score_rules
from analyzers.tagging.tagset import Scores, TagSet
from analyzers.tagging.words import (
    DEFAULT_BEAM,
    MAX_BEAM,
    Analysis,
    Candidate,
    RankedSentence,
    Sentence,
    Tag,
    Word,
)

_SHARPNESS = 2.0  # turns scores into log probabilities; a rough fit on held-back sentences
_SUGGESTIONS = 5


class Tagger:
    """Made by `train` or `from_bytes`. Give it words as it was trained: with readings, or not."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self._lexicon = Lexicon(model.seen, model.tags)
        self._lemmatizer = Lemmatizer(model.seen)
        self._analyses = lru_cache(maxsize=100_000)(self._with_lemmas)
        self._kept_tags = lru_cache(maxsize=10_000)(self._tags_kept_by)

    @classmethod
    def from_bytes(cls, data: bytes, name: str = "The tagger") -> "Tagger":
        return cls(load_model(bytes(data), name))

    def to_bytes(self) -> bytes:
        return dump_model(self.model)

    def tag(
        self,
        sentences: Sequence[Sentence],
        rules: Sequence[ContextRule] = (),
        beam: int = DEFAULT_BEAM,
        progress: Progress = silently,
    ) -> list[list[Analysis]]:
        """Each word's analysis. What a person chose stands, and is context for the rest."""
        questions = [self._questions(sentence, rules) for sentence in sentences]
        decisions = self._decoder(questions, beam, weighs=False).decide(questions, progress)
        return [
            [self._analyses(word, next(decisions)[0])[0] for word, _ in sentence]
            for sentence in questions
        ]

    def rank(
        self,
        sentences: Sequence[Sentence],
        rules: Sequence[ContextRule] = (),
        beam: int = DEFAULT_BEAM,
        progress: Progress = silently,
    ) -> list[RankedSentence]:
        """The choices of `tag`, each followed by the word's other analyses.

        A reading that a rule or a person has excluded is still listed, with probability 0.
        """
        questions = [self._questions(sentence, rules) for sentence in sentences]
        decoder = self._decoder(questions, beam, weighs=True)
        decisions = decoder.decide(questions, progress)
        return [
            RankedSentence(
                tuple(
                    self._candidates(word, question.word, decoder.tagset, *next(decisions))
                    for word, question in zip(sentence, asked, strict=True)
                )
            )
            for sentence, asked in zip(sentences, questions, strict=True)
        ]

    def score_rules(
        self, sentences: Iterable[Sentence], rules: Sequence[ContextRule]
    ) -> list[RuleScore]:
        return score_rules(sentences, rules, self._options)

    def _options(self, word: Word) -> Options:
        """The analyses that rules see."""
        if word.chosen:
            return (word.chosen,)
        seen = self._seen.get(word.form) or self._seen.get(word.form.lower(), [])
        if self.model.among_readings:
            return tuple(dict.fromkeys([*(word.readings or word.guesses), *seen]))
        return word.readings or tuple(seen) or word.guesses

    @cached_property
    def _seen(self) -> dict[str, list[Analysis]]:
        seen = defaultdict(list)
        for form, analysis, _ in self.model.seen:
            seen[form].append(analysis)
        return seen

    def _questions(self, sentence: Sentence, rules: Sequence[ContextRule]) -> list[Question]:
        if not rules and not self.model.among_readings:
            return [Question(w, (w.chosen.features,) if w.chosen else ()) for w in sentence]
        questions = []
        narrowed = narrow(sentence, rules, self._options)
        for word, (options, fired) in zip(sentence, narrowed, strict=True):
            allowed: tuple[Tag, ...] = ()
            if fired:
                word = word._replace(
                    readings=tuple(each for each in word.readings if each in options),
                    guesses=tuple(each for each in word.guesses if each in options),
                )
                if not self.model.among_readings:
                    lemmas = frozenset(lemma for lemma, _ in options)
                    allowed = self._kept_tags(fired, word.form, lemmas)
            if word.chosen or self.model.among_readings or (fired and not allowed):
                allowed = tuple(tag for _, tag in options)
            questions.append(Question(word, allowed))
        return questions

    def _tags_kept_by(
        self, rules: tuple[ContextRule, ...], form: str, lemmas: frozenset[str]
    ) -> tuple[Tag, ...]:
        return tuple(
            tag
            for tag in self.model.tags
            if any(all(r.keeps(form, Analysis(lemma, tag)) for r in rules) for lemma in lemmas)
        )

    def _decoder(self, questions: list[list[Question]], beam: int, weighs: bool) -> Decoder:
        if not 1 <= beam <= MAX_BEAM:
            raise MorphloomError(f"The beam must be from 1 to {MAX_BEAM}, not {beam}.")
        model = self.model
        named = {tag for sentence in questions for _, allowed in sentence for tag in allowed}
        tagset = TagSet([*model.tags, *sorted(named)], model.parts)
        return Decoder(model.weights, self._lexicon, tagset, beam, len(model.tags), weighs)

    def _with_lemmas(self, word: Word, tag: Tag) -> Options:
        """The word's analyses that have this tag, the likeliest lemma first."""
        if word.chosen:
            return (word.chosen,)
        lemmatizer = self._lemmatizer
        lemmas = [lemmatizer.seen(word.form, tag), *self._closest(word.readings, tag)]
        if not any(lemmas):
            lemmas = [guess.lemma for guess in word.guesses if guess.features == tag]
        lemmas = list(filter(None, lemmas)) or [lemmatizer.guess(word.form, tag)]
        return tuple(Analysis(lemma, tag) for lemma in dict.fromkeys(lemmas))

    def _closest(self, readings: Options, tag: Tag) -> list[str]:
        """The lemmas of those readings in the tag's word class that differ least from it."""
        distances = {
            r: len(set(r.features) ^ set(tag)) for r in readings if r.features[0] == tag[0]
        }
        least = min(distances.values(), default=0)
        closest = [reading for reading, distance in distances.items() if distance == least]
        return [lemma for lemma, _ in sorted(closest, key=self._lemmatizer.frequency, reverse=True)]

    def _candidates(
        self, word: Word, narrowed: Word, tagset: TagSet, tag: Tag, scores: Scores
    ) -> tuple[Candidate, ...]:
        chances = np.exp(_SHARPNESS * (scores - scores.max()), dtype=np.float64)
        chances /= chances.sum()
        options = self._options(word._replace(chosen=None))
        if self.model.among_readings and options:
            others = [features for _, features in options]
        else:
            likeliest = np.argsort(-chances, kind="stable")[:_SUGGESTIONS]
            others, options = [tagset.tags[at] for at in likeliest], ()
        found: dict[Analysis, float] = {}
        for each in dict.fromkeys([tag, *others]):
            if each in tagset.numbers and (chance := float(chances[tagset.numbers[each]])):
                found |= self._shares(self._analyses(narrowed, each), chance)
        first = self._analyses(narrowed, tag)[0]
        listed = dict.fromkeys([first, *options], 0.0) | found
        order = sorted(listed, key=lambda each: (each != first, -listed[each]))
        return tuple(Candidate(each, listed[each]) for each in order)

    def _shares(self, homonyms: Options, chance: float) -> dict[Analysis, float]:
        counts = {each: 1 + self._lemmatizer.frequency(each) for each in homonyms}
        return {each: chance * count / sum(counts.values()) for each, count in counts.items()}
