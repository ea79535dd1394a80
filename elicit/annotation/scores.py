"""How often each contextual rule is right on the project's annotated words."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from analyzers.tagging.rules import ContextRule, Subject, score_rules
from analyzers.tagging.words import Word
from elicit.annotation.choices import choices_in
from elicit.annotation.models import Choice
from elicit.models import Project

_EXAMPLES = 3


class Example(NamedTuple):
    text: int
    start: int
    words: str


@dataclass
class Score:
    rule: ContextRule
    strange: list[str]  # features that no analysis has
    fired: int = 0
    right: int = 0
    mistakes: list[Example] = field(default_factory=list)


def features_of(project: Project) -> list[str]:
    """Those of the word classes and paradigms, and those that people typed or imported."""
    found = {"PUNCT", "NUM", "SYM"}
    for name, cells in project.word_classes.values_list("name", "cells"):
        found.update([name], *cells)
    found.update(*project.paradigms.values_list("features", flat=True))
    chosen = Choice.objects.filter(text__project=project).values_list("features", flat=True)
    return sorted(found.union(*chosen.distinct()))


def score(project: Project, rules: Sequence[ContextRule], features: Collection[str]) -> list[Score]:
    scores = [
        Score(rule, [name for name in _named(rule) if name not in features]) for rule in rules
    ]
    for text in project.texts.exclude(choices=None).defer("spaced") if rules else ():
        chosen = {span: row.analysis for span, row in choices_in(text).items() if row.features}
        for sentence in text.sentences.all():
            words = [
                Word(text.body[slice(*span)], tuple(ranked), chosen=chosen.get(span))
                for span, _, ranked in sentence.tokens
            ]
            if not any(word.chosen for word in words):
                continue
            for total, (_, fired, right) in zip(scores, score_rules([words], rules), strict=True):
                total.fired += fired
                total.right += right
                if right < fired and len(total.mistakes) < _EXAMPLES:
                    passage = text.body[sentence.start : sentence.end]
                    total.mistakes.append(Example(text.pk, sentence.start, passage))
    return scores


def _named(rule: ContextRule) -> dict[str, None]:
    patterns = [rule.target, rule.rivals, *(each.pattern for each in rule.left + rule.right)]
    tests = (test for each in patterns if each for tests in each.alternatives for test in tests)
    return dict.fromkeys(test.value for test in tests if test.subject == Subject.FEATURE)
