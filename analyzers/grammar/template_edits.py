"""What a linguist can do to a word class's affixes. Each edit gives the whole new list.

Moving a cut and splitting an affix keep every form's letters. If `-lArIn` gives its `n` to `-dA`,
then `-dA` becomes `-ndA` just where it follows `-lArIn`, and is named by the features that say so.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import takewhile

from analyzers import limits
from analyzers.errors import MorphloomError
from analyzers.grammar.description import Affix
from analyzers.grammar.inventory import Inventory
from analyzers.grammar.outline import meta_letters, show_affix
from analyzers.translation import gettext as _

Affixes = tuple[Affix, ...]
Features = tuple[str, ...]

_STEM_LETTERS = 3  # at most so many can pass from the stem to an affix


@dataclass(frozen=True)
class Cut:
    """Where two morphemes meet, in their order in the word. None is the stem."""

    left: Affix | None
    right: Affix | None
    places: int
    letters: tuple[str, ...]  # of both; of the stem, those that all its words share
    at: int  # how many of them are on the left


class Editor:
    def __init__(self, inventory: Inventory) -> None:
        self.affixes, self._places = inventory.affixes, inventory.places
        self._entries, self._alphabet = inventory.entries, inventory.grammar.alphabet
        self.won = dict(reversed(list(self._places.winners(self.affixes))))
        self._metas = meta_letters(inventory.grammar)
        self._marks = {affix.mark for affix in self.affixes}

    def letters(self, affix: Affix) -> tuple[str, ...]:
        return self._alphabet.split(affix.shape)

    def rivals(self, affix: Affix) -> list[Affix]:
        return [each for each in self.affixes if each.position == affix.position and each != affix]

    def overlap(self, first: Affix, second: Affix) -> bool:
        return bool(self._fitting(first) & self._fitting(second))

    def cuts(self, affix: Affix) -> list[Cut]:
        """On either side of it, the commonest first."""
        found = []
        for step in (-1, 1) if affix.shape and not affix.optional else ():
            for other, places in self._beside(affix.position, step, self.won[affix]):
                pair = (other, affix) if step < 0 else (affix, other)
                left, right = (self.letters(a) if a else self._edge(places, step) for a in pair)
                found.append(Cut(pair[0], pair[1], places, left + right, len(left)))
        return sorted(found, key=lambda cut: -cut.places.bit_count())

    def change(
        self, old: Affix | None, new: Affix | None, ahead_of: Affix | None = None
    ) -> Affixes:
        """Add, change or remove one. Unless told, it goes ahead of those that are more general."""
        others = [each for each in self.affixes if each not in (old, new)]
        if new is None:
            return self._tidy(others)
        fits = self._fitting(new)
        wider = (
            at
            for at, each in enumerate(others)
            if each.position == new.position
            and self.overlap(each, new)
            and self._fitting(each).bit_count() >= fits.bit_count()
        )
        at = next(wider, len(others))
        if ahead_of in others:
            at = others.index(ahead_of)
        elif old and (old.position, self._fitting(old)) == (new.position, fits):
            at = sum(each != new for each in self.affixes[: self.affixes.index(old)])
        return self._tidy([*others[:at], new, *others[at:]], keep=new)

    def swap(self, first: int, second: int) -> Affixes:
        numbers = {first: second, second: first}
        moved = (a._replace(position=numbers.get(a.position, a.position)) for a in self.affixes)
        return self._tidy(list(moved))

    def move_cut(self, cut: Cut, at: int) -> Affixes:
        """At either end, one affix takes all of the other."""
        if not (cut.left and cut.right):
            return self._move_stem_cut(cut, at)
        self._refuse_variants(cut.places, cut.left.position, cut.right.position)
        affixes = list(self.affixes)
        sides = (cut.left, cut.right, cut.letters[:at]), (cut.right, cut.left, cut.letters[at:])
        for own, other, letters in sides:
            hint = other._replace(shape=self._spelt(letters))
            affixes = self._respell(affixes, own, cut.places, hint)
        return self._tidy(affixes)

    def split(self, affix: Affix, at: int, first: Features, second: Features) -> Affixes:
        """One part goes to the next position if that is free, and otherwise to a new one."""
        letters, won = self.letters(affix), self.won[affix]
        self._refuse_variants(won, affix.position, affix.position)
        parts = {
            -1: affix._replace(shape=self._spelt(letters[:at]), features=first),
            1: affix._replace(shape=self._spelt(letters[at:]), features=second),
        }
        outward = 1 if affix.position > 0 else -1

        def welcome(step: int) -> tuple[bool, bool, bool]:
            there = [
                a
                for a in self.affixes
                if a.position == affix.position + step and (a.shape or a.optional)
            ]
            is_free = bool(there) and not any(self.won[each] & won for each in there)
            return (
                is_free,
                is_free and parts[step].shape in {a.shape for a in there},
                step == outward,
            )

        step, affixes = max(parts, key=welcome), list(self.affixes)
        leaving, position = parts[step]._replace(position=affix.position + step), affix.position
        if welcome(step)[0]:
            affixes = self._fill(affixes, leaving.position, won, lambda _: leaving)
        else:
            beyond = [a for a in affixes if (a.position - position) * outward > 0]
            affixes = [a._replace(position=a.position + outward * (a in beyond)) for a in affixes]
            affixes += self._alone(affix, leaving)
        index, staying = affixes.index(affix), parts[-step]
        barred = self._reaching(affixes, index) & ~won
        affixes[index : index + 1] = self._stated(staying, won, barred) or [
            affix._replace(shape=staying.shape)
        ]
        return self._tidy(affixes)

    def merge(self, first: Affix, second: Affix, shape: str) -> Affixes:
        """One affix with the features that both have, unless that would reach other forms too."""
        features = tuple(f for f in first.features if f in second.features)
        merged = Affix(first.position, shape, features, first.mark * (first.mark == second.mark))
        merged = merged._replace(optional=first.optional and second.optional)
        others = [each for each in self.affixes if each not in (first, second)]
        wanted = self.won[first] | self.won[second]
        own = [at for at, each in enumerate(others) if each.position == first.position]
        for at in [len(others), *reversed(own)]:
            tried = [*others[:at], merged, *others[at:]]
            if self._reaching(tried, at) & self._fitting(merged) == wanted:
                return self._tidy(tried)
        if first.shape == second.shape == shape:
            raise MorphloomError(
                _(
                    "The features that these two share would also reach other forms. "
                    "Change the features of one, and remove the other."
                )
            )
        pair = first, second
        return self._tidy([a._replace(shape=shape) if a in pair else a for a in self.affixes])

    def _move_stem_cut(self, cut: Cut, at: int) -> Affixes:
        """A word has one stem, so the cut moves in all its forms."""
        side, words = 1 if cut.right else -1, self._places.of_words(cut.places)
        self._refuse_variants(words, *sorted([0, side * limits.POSITIONS.most]))
        moving = self._spelt(cut.letters[min(at, cut.at) : max(at, cut.at)])
        grows, affixes = (cut.at - at) * side > 0, list(self.affixes)
        if metas := [letter for letter in moving if letter in self._metas]:
            problem = _("“%s” has several spellings, and so cannot be part of a stem.")
            raise MorphloomError(problem % metas[0])
        marks = (cut.left or cut.right or Affix(0, "")).mark

        def respelt(affix: Affix) -> Affix:
            shape = (
                affix.shape.removeprefix(moving) if side > 0 else affix.shape.removesuffix(moving)
            )
            if grows:
                shape = moving + affix.shape if side > 0 else affix.shape + moving
            return Affix(affix.position, shape, (), marks)

        for affix, places in list(self._beside(0, side, words)):
            if affix and respelt(affix).shape != affix.shape:
                affixes = self._respell(affixes, affix, places, respelt(affix))
            words &= ~places
        return self._tidy(self._fill(affixes, side, words, respelt) if grows else affixes)

    def _refuse_variants(self, places: int, first: int, last: int) -> None:
        """Variants in two positions combine freely, so no letters can pass between them."""
        for each in self.affixes:
            if each.optional and first <= each.position <= last and self.won[each] & places:
                problem = _("Some of these forms have the variant %s. Change or remove that first.")
                raise MorphloomError(problem % show_affix(each))

    def _beside(self, position: int, step: int, places: int) -> Iterator[tuple[Affix | None, int]]:
        """What comes next in that direction, each with where it does."""
        last = max((each.position * step for each in self.affixes), default=0)
        for number in range(position + step, (max(last, 0) + 1) * step, step):
            if number == 0:
                yield from [(None, places)] * bool(places)
                return
            for each in self.affixes:
                if each.position == number and each.shape and not each.optional:
                    yield from [(each, places & self.won[each])] * bool(places & self.won[each])
                    places &= ~self.won[each]

    def _edge(self, places: int, step: int) -> tuple[str, ...]:
        """The letters next to the affix that the stems of all these words have."""
        wanted = set(self._places.marks_in(places))
        stems = {
            self._alphabet.split(entry.stems[0].text)[::step][:-1]
            for entry in self._entries
            if entry.stems and frozenset(self._marks.intersection(entry.marks)) in wanted
        }
        shared = takewhile(lambda letters: len({*letters}) == 1, zip(*stems, strict=False))
        return tuple(letters[0] for letters in shared)[:_STEM_LETTERS][::step]

    def _respell(self, affixes: list[Affix], old: Affix, places: int, new: Affix) -> list[Affix]:
        """In these places it gets the new one's shape, and its features if it needs them."""
        index = affixes.index(old)
        reaching, changed = self._reaching(affixes, index), old._replace(shape=new.shape)
        rest = reaching & self._fitting(old) & ~places
        features = tuple(dict.fromkeys(old.features + new.features))
        special = old._replace(shape=new.shape, features=features)
        options = [[changed]] * (not rest and bool(old.shape))
        if stated := self._stated(special, places, reaching & ~places, new.mark):
            options.append([*stated, old])
        if old.shape and (stated := self._stated(old, rest, reaching & ~rest)):
            options.append([*stated, changed])
        if not options:
            raise MorphloomError(
                _(
                    "No features or marks single out the forms in which this would happen. "
                    "Change the affixes one by one instead."
                )
            )
        return [*affixes[:index], *min(options, key=len), *affixes[index + 1 :]]

    def _fill(
        self, affixes: list[Affix], position: int, places: int, new: Callable[[Affix], Affix]
    ) -> list[Affix]:
        """Put an affix where a position has none, or a zero."""
        last = Affix(position, "")
        affixes = [*affixes, last]
        for old, won in list(self._places.winners(affixes)):
            if old.position == position and won & places and not old.optional:
                affixes = self._respell(affixes, old, won & places, new(old))
        return affixes[:-1]

    def _alone(self, whole: Affix, part: Affix) -> list[Affix]:
        """In a position of its own, a part must still give way wherever the whole did."""
        ahead = self.affixes[: self.affixes.index(whole)]
        rivals = (a for a in ahead if a.position == whole.position and not a.optional)
        zeros = [
            a._replace(position=part.position, shape="") for a in rivals if self.overlap(a, whole)
        ]
        shielded = [*zeros, part._replace(features=whole.features)]
        stated = self._stated(part, self.won[whole], self._places.all & ~self.won[whole])
        return min(stated or shielded, shielded, key=len)

    def _stated(self, affix: Affix, wanted: int, barred: int, mark: str = "") -> list[Affix]:
        """The affix under conditions that fit just what is wanted; none if there are no such."""
        found = self._places.cover(wanted, barred, affix.features, (affix.mark, mark)) or []
        return [affix._replace(features=features, mark=own) for features, own in found]

    def _reaching(self, affixes: Sequence[Affix], index: int) -> int:
        """The places that no affix ahead of this one has won."""
        places = self._places.all
        for each in affixes[:index]:
            if each.position == affixes[index].position and not each.optional:
                places &= ~self._fitting(each)
        return places

    def _fitting(self, affix: Affix) -> int:
        return self._places.fitting(affix.features, affix.mark)

    def _spelt(self, letters: Sequence[str]) -> str:
        return self._alphabet.compose("".join(letters))

    def _tidy(self, affixes: list[Affix], keep: Affix | None = None) -> Affixes:
        """Without those that the edit has left idle, and with no gap between the positions."""
        waiting = {affix[1:] for affix, won in self.won.items() if not won}  # for a marked word
        kept: list[Affix] = []
        for affix, won in reversed(list(self._places.winners(dict.fromkeys(affixes)))):
            later = (each for each in kept if each.position == affix.position and each.shape)
            matters = affix.shape or any(self._fitting(each) & won for each in later)
            if (won and matters) or affix == keep or affix[1:] in waiting:
                kept.append(affix)
        numbers: dict[int, int] = {}
        for side in (-1, 1):
            own = sorted({a.position for a in kept if a.position * side > 0}, key=abs)
            limits.POSITIONS.check(len(own), _("The affixes"))
            numbers |= {old: side * new for new, old in enumerate(own, 1)}
        renumbered = (affix._replace(position=numbers[affix.position]) for affix in reversed(kept))
        return tuple(sorted(renumbered, key=lambda affix: affix.position))
