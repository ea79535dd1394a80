"""A linguist's contextual rules, which strike out readings before the tagger chooses (section 4).

Rules apply in order, each to the whole sentence at once, so a later rule sees what earlier ones
left. A rule fires only where it has something to strike out and something to keep.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from analyzers.tagging.words import Analysis, Sentence, Word

Options = tuple[Analysis, ...]
_NO_ANALYSIS = (Analysis("", ()),)


class Subject(StrEnum):
    FEATURE = "feature"
    FORM = "form"
    LEMMA = "lemma"
    ANY = "any"


class Test(NamedTuple):
    subject: Subject
    value: str = ""
    negated: bool = False

    def holds(self, form: str, analysis: Analysis) -> bool:
        if self.subject == Subject.FEATURE:
            return (self.value in analysis.features) != self.negated
        if self.subject == Subject.FORM:
            return (self.value in (form, form.lower())) != self.negated
        return (self.subject == Subject.ANY or self.value == analysis.lemma) != self.negated


@dataclass(frozen=True)
class Pattern:
    """Holds of an analysis that passes all the tests of any one alternative."""

    alternatives: tuple[tuple[Test, ...], ...]

    def holds(self, form: str, analysis: Analysis) -> bool:
        return any(all(test.holds(form, analysis) for test in tests) for tests in self.alternatives)


@dataclass(frozen=True)
class Neighbour:
    pattern: Pattern | None  # none: the edge of the sentence
    possibly: bool = False  # one reading is enough; otherwise all must match
    repeated: bool = False  # any number of such words


@dataclass(frozen=True)
class ContextRule:
    text: str
    line: int
    target: Pattern
    removes: bool = False
    rivals: Pattern | None = None  # what the target is chosen over; none: everything else
    left: tuple[Neighbour, ...] = ()
    right: tuple[Neighbour, ...] = ()

    def keeps(self, form: str, analysis: Analysis) -> bool:
        if self.target.holds(form, analysis):
            return not self.removes
        return self.removes or bool(self.rivals and not self.rivals.holds(form, analysis))

    def firings(self, forms: list[str], options: list[Options]) -> Iterator[tuple[int, Options]]:
        """The places where the rule fires, each with the readings that it keeps."""
        for at, (form, readings) in enumerate(zip(forms, options, strict=True)):
            if len(readings) > 1 and any(self.target.holds(form, each) for each in readings):
                kept = tuple(each for each in readings if self.keeps(form, each))
                if (
                    0 < len(kept) < len(readings)
                    and _fits(self.left[::-1], forms, options, at, -1)
                    and _fits(self.right, forms, options, at, 1)
                ):
                    yield at, kept


class Narrowed(NamedTuple):
    options: Options
    fired: tuple[ContextRule, ...] = ()


class RuleScore(NamedTuple):
    """How often a rule fired on an annotated word, and how often it kept the right analysis."""

    rule: ContextRule
    fired: int
    right: int


def narrow(
    sentence: Sentence, rules: Iterable[ContextRule], options_of: Callable[[Word], Options]
) -> list[Narrowed]:
    forms = [word.form for word in sentence]
    words = [Narrowed(options_of(word)) for word in sentence]
    for rule in rules:
        for at, kept in rule.firings(forms, [word.options for word in words]):
            words[at] = Narrowed(kept, (*words[at].fired, rule))
    return words


def score_rules(
    sentences: Iterable[Sentence],
    rules: Sequence[ContextRule],
    options_of: Callable[[Word], Options] = lambda word: word.readings or word.guesses,
) -> list[RuleScore]:
    """The rules see a sentence as if nothing in it had been chosen."""
    fired, right = dict.fromkeys(rules, 0), dict.fromkeys(rules, 0)
    for sentence in sentences:
        narrowed = narrow([word._replace(chosen=None) for word in sentence], rules, options_of)
        for word, (_, applied) in zip(sentence, narrowed, strict=True):
            if word.chosen:
                for rule in applied:
                    fired[rule] += 1
                    right[rule] += rule.keeps(word.form, word.chosen)
    return [RuleScore(rule, fired[rule], right[rule]) for rule in rules]


def _fits(
    context: Sequence[Neighbour], forms: list[str], options: list[Options], at: int, step: int
) -> bool:
    """Walk away from a word, keeping every place that the context so far can have reached."""

    def matches(neighbour: Neighbour, place: int) -> bool:
        pattern = neighbour.pattern
        if pattern is None or not 0 <= place < len(forms):
            return pattern is None and place in (-1, len(forms))
        results = (pattern.holds(forms[place], each) for each in options[place] or _NO_ANALYSIS)
        return any(results) if neighbour.possibly else all(results)

    reached = {at + step}
    for neighbour in context:
        if neighbour.repeated:
            for place in list(reached):
                while place + step not in reached and matches(neighbour, place):
                    place += step
                    reached.add(place)
        else:
            reached = {place + step for place in reached if matches(neighbour, place)}
    return bool(reached)
