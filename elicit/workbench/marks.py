"""Minor rules, and what a linguist says of the words that take them."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from hashlib import sha256

from analyzers.grammar.description import MinorRule
from analyzers.grammar.model import Entry, StemRule
from analyzers.grammar.notation import NotationError, parse_stem_change, show_change
from analyzers.grammar.rules import Rule
from elicit.core.changes import edit
from elicit.models import Change, Lexeme, Project
from elicit.models.values import from_json, to_json
from elicit.workbench.current_grammar import Bench


@dataclass
class Minor:
    """The stem rules that one mark calls for. Learned rules for all words each stand alone."""

    mark: str = ""
    changes: list[str] = field(default_factory=list)  # in notation
    rules: list[StemRule] = field(default_factory=list)  # as the grammar has them
    is_stated: bool = False
    unless: bool = False

    @property
    def key(self) -> str:
        facts = self.mark, self.is_stated or self.changes
        return sha256(repr(facts).encode()).hexdigest()[:12]

    @property
    def title(self) -> str:
        first = self.changes[0] + " …" * bool(self.changes[1:])
        return f"{self.mark}: {first}" if self.mark else first

    def applies_to(self, entry: Entry) -> bool:
        return not self.mark or (self.mark in entry.marks) != self.unless

    def lasting_name(self, taken: Iterable[str]) -> str:
        """A learned mark is named after a word, and may get another name at any time."""
        if self.is_stated or not self.rules:
            return self.mark
        change = self.rules[0].change
        sides = (change.target, change.replacement) if isinstance(change, Rule) else ()
        first = ">".join("".join(side) or "0" for side in sides) or self.changes[0].split(" ;")[0]
        name, number, known = first, 1, set(taken)
        while name in known:
            number += 1
            name = f"{first} {number}"
        return name


def minor_rules(bench: Bench) -> list[Minor]:
    """The stated ones come first, whether or not they have been built."""
    stated: dict[str, Minor] = {}
    for rule in _stated(bench.project):
        stated.setdefault(rule.mark, Minor(rule.mark, is_stated=True)).changes.append(rule.change)
    learned: dict[object, Minor] = {}
    for each in bench.grammar.stem_rules:
        text = show_change(each.change, bench.grammar.alphabet)
        known = stated.get(each.mark)
        if known and (each.mark or text in (_canonical(bench, t) for t in known.changes)):
            known.rules.append(each)
            continue
        minor = learned.setdefault(
            (each.mark or each, each.unless), Minor(each.mark, unless=each.unless)
        )
        minor.changes.append(text)
        minor.rules.append(each)
    return [*stated.values(), *learned.values()]


def marks_in_use(bench: Bench) -> set[str]:
    affixes = (affix.mark for row in bench.classes.values() for affix in row.value.affixes)
    return {*bench.grammar.marks, *affixes, *(rule.mark for rule in _stated(bench.project))}


def marked_words(project: Project, mark: str) -> dict[Lexeme, bool]:
    """Those of which a linguist has said that they have the mark, or lack it."""
    rows = project.lexemes.exclude(marks=[]).select_related("word_class")
    return {row: dict(row.marks)[mark] for row in rows if mark in dict(row.marks)}


def state_rule(change: Change, mark: str, changes: Sequence[str]) -> None:
    """In the place of the mark's earlier rules, if it had any. With none, it is withdrawn."""
    project = change.project
    by_mark: dict[str, list[MinorRule]] = defaultdict(list)
    for rule in _stated(project):
        by_mark[rule.mark].append(rule)
    by_mark[mark] = [MinorRule(mark, text) for text in changes]
    edit(change, project, minor_rules=to_json([rule for own in by_mark.values() for rule in own]))


def mark_words(change: Change, mark: str, words: Mapping[Lexeme, bool | None]) -> None:
    """None leaves it to the learner."""
    for word, has in words.items():
        row = Lexeme.objects.get(pk=word.pk)
        marks = dict(row.marks) | {mark: has}
        edit(change, row, marks=[[name, own] for name, own in marks.items() if own is not None])


def state_underlying(change: Change, word: Lexeme, stem: str) -> None:
    edit(change, Lexeme.objects.get(pk=word.pk), underlying=stem)


def _canonical(bench: Bench, text: str) -> str:
    alphabet = bench.grammar.alphabet
    try:
        return show_change(parse_stem_change(text, alphabet), alphabet)
    except NotationError:
        return text


def _stated(project: Project) -> list[MinorRule]:
    return [from_json(MinorRule, rule) for rule in project.minor_rules]
