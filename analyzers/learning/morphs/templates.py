"""Gather the word classes that inflect alike, and cut their forms into positions."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.categories import Category, find_categories
from analyzers.grammar.description import Affix, Cell, WordClass
from analyzers.learning import limits
from analyzers.learning.affixes.shapes import Shapes
from analyzers.learning.evidence import Form, Word, by_word, traits
from analyzers.learning.morphs.cutting import cut_endings
from analyzers.learning.morphs.harmony import Harmony
from analyzers.learning.morphs.pricing import Ending
from analyzers.learning.stated.alignment import Metas
from analyzers.learning.stated.cutting import StatedCuts
from analyzers.reuse import reused


@dataclass
class Position:
    number: int
    key: frozenset[str]  # the features of the categories that choose its affixes
    keys: list[tuple[int, ...]]  # for each form, its values in those and its citation class
    stated: Sequence[Affix] = ()  # packed


@dataclass
class Group:
    """Word classes that share a template, as nouns and adjectives often do."""

    classes: list[WordClass]
    forms: list[Form]  # a word's are consecutive
    positions: list[Position] = field(default_factory=list)
    guesses: list[Form] = field(default_factory=list)
    shown: dict[str, dict[Word, bool]] = field(default_factory=dict)  # of the stated marks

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
        if (members := own[word_class.name]) or word_class.affixes:
            used = Counter(f for form in members for f in form.cell if f != word_class.name)
            for group in groups:
                known = {f for other in group.classes for cell in other.cells for f in cell}
                shared = sum(count for feature, count in used.items() if feature in known)
                is_alike = 2 * shared > used.total() and _sounds_like(members, group)
                stated = word_class.affixes
                if stated == group.classes[0].affixes and (stated or is_alike):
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


def cut_positions(
    group: Group, harmonies: dict[int, Harmony], alphabet: Alphabet, metas: frozenset[str]
) -> None:
    """Fill in the group's positions and each form's morphs. The `metas` are stated ones."""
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
    forms, vowels = group.forms, frozenset(alphabet.pack_letters(alphabet.vowels))
    share = len(classes) / max(1, len(forms))  # a word is one witness, whatever forms it has

    def learn(texts: Sequence[str], side: int) -> None:
        endings, kinds = [], defaultdict(set)
        for form, text in zip(forms, texts, strict=True):
            blurred = harmonies[side].blurred(text[::side])
            endings.append(Ending(cells[form.cell], classes[form.word], blurred))
            at = sum(map(len, form.morphs)) + (len(form.body) - 1 if side > 0 else len(text))
            kinds[endings[-1]].add((form.prefix + form.body + form.suffix)[at] in vowels)
        keys, morphs = reused(cut_endings)(
            {ending: count * share for ending, count in Counter(endings).items()},
            {ending: own.pop() if len(own) == 1 else None for ending, own in kinds.items()},
            vowels | {*harmonies[side].blurred("".join(vowels))},
        )
        for form, text, ending in zip(forms, texts, endings, strict=True):
            for morph in morphs[ending][::side]:
                form.morphs.append(text[: len(morph)])
                text = text[len(morph) :]
        for key in keys[::side]:
            features = frozenset(f for c in key if c < len(categories) for f in categories[c])
            chosen = {ending: tuple([ending.values[c] for c in key]) for ending in morphs}
            group.positions.append(Position(0, features, [chosen[e] for e in endings]))

    affixes = [a._replace(shape=alphabet.pack(a.shape)) for a in group.classes[0].affixes]
    letters = {side: Metas(metas, harmony, alphabet) for side, harmony in harmonies.items()}
    given = StatedCuts(forms, affixes, Shapes(alphabet, harmonies), letters)
    group.shown = given.shown
    for side in (-1, 1):
        before, stated = len(group.positions), given.positions[side]
        cuts = given.cuts(side) if stated else []
        for at in range(2 * len(stated) + 1)[::side]:
            texts = [cut.pieces[at][::side] for cut in cuts]
            texts = texts or [form.suffix if side > 0 else form.prefix for form in forms]
            if at % 2:
                for form, text, cut in zip(forms, texts, cuts, strict=True):
                    form.stated[len(form.morphs)] = cut.shapes[at // 2][::side]
                    form.morphs.append(text)
                keys = [cells[form.cell] for form in forms]
                group.positions.append(Position(0, frozenset(), keys, stated[at // 2]))
            elif any(texts):
                learn(texts, side)
        for number, position in enumerate(group.positions[before:][::side], 1):
            position.number = number * side
        for form in forms if side < 0 else ():
            form.prefixes = len(group.positions)
