"""Gather the word classes that inflect alike, and cut their forms into positions."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from analyzers.grammar.categories import Category, find_categories
from analyzers.grammar.description import Cell, WordClass
from analyzers.learning import limits
from analyzers.learning.evidence import Form, by_word, traits
from analyzers.learning.morphs.cutting import cut_endings
from analyzers.learning.morphs.harmony import Harmony
from analyzers.learning.morphs.pricing import Ending


@dataclass
class Position:
    number: int
    key: frozenset[str]  # the features of the categories that choose its affixes
    keys: list[tuple[int, ...]]  # for each form, its values in those and its citation class


@dataclass
class Group:
    """Word classes that share a template, as nouns and adjectives often do."""

    classes: list[WordClass]
    forms: list[Form]  # a word's are consecutive
    positions: list[Position] = field(default_factory=list)
    guesses: list[Form] = field(default_factory=list)

    @cached_property
    def categories(self) -> list[Category]:
        cells = (traits(cell) for word_class in self.classes for cell in word_class.cells)
        declared: dict[str, list[str]] = {"": [word_class.name for word_class in self.classes]}
        for word_class in self.classes:
            for parameter in word_class.parameters if not word_class.is_imported else ():
                declared.setdefault(parameter.name, []).extend(parameter.values)
        return find_categories(cells, declared.values())


def group_classes(classes: Sequence[WordClass], forms: Sequence[Form]) -> list[Group]:
    """A class joins a larger one if it has mostly the same features, spelt in the same ways."""
    own: dict[str, list[Form]] = defaultdict(list)
    for form in forms:
        own[form.word.lexeme.word_class].append(form)
    groups: list[Group] = []
    for word_class in sorted(classes, key=lambda word_class: -len(own[word_class.name])):
        if members := own[word_class.name]:
            used = Counter(f for form in members for f in form.cell if f != word_class.name)
            for group in groups:
                known = {f for other in group.classes for cell in other.cells for f in cell}
                shared = sum(count for feature, count in used.items() if feature in known)
                if 2 * shared > used.total() and _sounds_like(members, group):
                    group.classes.append(word_class)
                    group.forms += members
                    break
            else:
                groups.append(Group([word_class], list(members)))
    return groups


def _sounds_like(forms: Sequence[Form], group: Group) -> bool:
    def pieces(form: Form) -> set[str]:
        text = f"{form.prefix}\n{form.suffix}\n"
        return {text[at : at + 3] for at in range(len(text) - 2)}

    known = set().union(*map(pieces, group.forms))
    own = [piece in known for form in forms for piece in pieces(form)]
    return sum(own) >= limits.MOST * len(own)


def cut_positions(group: Group, harmonies: dict[int, Harmony]) -> None:
    """Fill in the group's positions and each form's morphs."""
    categories = group.categories
    place = {f: (c, n) for c, features in enumerate(categories) for n, f in enumerate(features, 1)}
    cells: dict[Cell, tuple[int, ...]] = {}
    for cell in {form.cell for form in group.forms}:
        values = dict(place[trait] for trait in traits(cell) if trait in place)
        cells[cell] = tuple([values.get(category, 0) for category in range(len(categories))])
    starts: dict[str, int] = {}
    ends: dict[str, int] = {}
    classes = {
        word: (
            starts.setdefault(harmonies[-1].blurred(word.citation[0]), len(starts)),
            ends.setdefault(harmonies[1].blurred(word.citation[1]), len(ends)),
        )
        for word in by_word(group.forms)
    }
    share = len(classes) / len(group.forms)  # a word is one witness, whatever forms it has
    for side in (-1, 1):
        affixes = [form.suffix if side > 0 else form.prefix for form in group.forms]
        endings = [
            Ending(cells[form.cell], classes[form.word], harmonies[side].blurred(affix))
            for form, affix in zip(group.forms, affixes, strict=True)
        ]
        keys, morphs = cut_endings({e: count * share for e, count in Counter(endings).items()})
        for form, affix, ending in zip(group.forms, affixes, endings, strict=True):
            form.prefixes += len(keys) * (side < 0)
            for morph in morphs[ending]:
                form.morphs.append(affix[: len(morph)])
                affix = affix[len(morph) :]
        for index, key in enumerate(keys):
            features = frozenset(f for c in key if c < len(categories) for f in categories[c])
            chosen = {ending: tuple([ending.values[c] for c in key]) for ending in morphs}
            number = index + 1 if side > 0 else index - len(keys)
            group.positions.append(Position(number, features, [chosen[e] for e in endings]))
