"""Write the vowels of each morph that follow harmony as meta-letters: *-de* and *-da* are -dA."""

import string
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from analyzers.grammar.alphabet import Alphabet, LetterClass
from analyzers.grammar.rules import AnyOf, Part, Rule
from analyzers.learning.evidence import Form
from analyzers.learning.morphs.disharmony import Site, find_disguises
from analyzers.learning.morphs.harmony import Harmony, MetaLetter
from analyzers.learning.morphs.templates import Group
from analyzers.learning.morphs.vowel_tables import Table
from analyzers.learning.rules.contexts import TRANSPARENT
from analyzers.learning.sounds import last_vowel


class Key(NamedTuple):
    """The same for the morphs that one affix should give."""

    position: tuple[int, int]  # the number of its template, and its own
    values: tuple[int, ...]


@dataclass(eq=False, slots=True)
class Morph:
    key: Key
    side: int
    text: str
    triggers: tuple[str, ...]  # of its letters, for those that harmonize
    shape: str  # with meta-letters
    words: int = 0  # that have it, in however many forms


class MetaLetters:
    """`morphs` has those of each of the groups' forms, `alphabet` the meta-letters."""

    def __init__(
        self,
        groups: Sequence[Group],
        harmonies: dict[int, Harmony],
        alphabet: Alphabet,
        is_named: bool,
        stated: frozenset[str],
    ) -> None:
        """The class of transparent letters is made without harmony too, if a rule names it."""
        self._harmonies, self.stated = harmonies, stated
        self._forms = [form for group in groups for form in group.forms]
        self._kinds: dict[tuple[Key, str, tuple[str, ...]], Morph] = {}
        self._places: dict[Hashable, Table] = defaultdict(Counter)
        self._pooled: dict[int, dict[Hashable, Table]] = {
            side: defaultdict(Counter) for side in harmonies
        }
        rows = [
            (n, group, row) for n, group in enumerate(groups) for row in range(len(group.forms))
        ]
        self.morphs = [self._read(*each) for each in rows]
        pairs = zip(self._forms, self.morphs, strict=True)
        for _, morph in {(form.word, morph) for form, morphs in pairs for morph in morphs}:
            morph.words += 1
        free = self._find_shapes(alphabet)
        taken = {*stated, *(meta.letter for h in harmonies.values() for meta in h.letters)}
        self.disguises = list(find_disguises(self._sites(), harmonies[1], free, taken))
        self._disguise(rows)
        spelt = self._take_stated_names(free)
        self._metas = [meta.letter for harmony in harmonies.values() for meta in harmony.letters]
        self.alphabet = self._with_metas(alphabet) if self._metas or is_named else alphabet
        self.rules = [rule for side in (1, -1) for rule in self._rules(side)]
        unpack = alphabet.unpack_letters
        self.rules += [Rule((d.letter,), unpack(d.vowel), part=Part.STEM) for d in self.disguises]
        # A stated meta-letter that is no harmony's is at last what it is most often.
        self.resorts = {
            letter: next((new for (old, new), _ in spelt if old == letter), alphabet.lower(letter))
            for letter in sorted(stated.difference(self._metas))
        }
        for letter, usual in self.resorts.items():
            letters = alphabet.unpack_letters(usual)
            self.rules.insert(0, Rule((letter,), letters))
            is_vowel = {*letters} <= {*self.alphabet.vowels}
            self.alphabet = _with_letter(self.alphabet, letter, is_vowel)

    def _take_stated_names(self, free: Sequence[str]) -> list[tuple[tuple[str, str], int]]:
        """Gives what the stated meta-letters stand for, the commonest first."""
        kinds = {
            (shape, morphs[index]): None
            for form, morphs in zip(self._forms, self.morphs, strict=True)
            for index, shape in form.stated.items()
        }

        def pairs() -> list[tuple[tuple[str, str], int]]:
            found: Counter[tuple[str, str]] = Counter()
            for shape, morph in kinds:
                for step in Levenshtein.opcodes(shape, morph.shape):
                    old, new = (
                        shape[step.src_start : step.src_end],
                        morph.shape[step.dest_start : step.dest_end],
                    )
                    for pair in zip(old, new, strict=False):
                        found[pair] += morph.words * (pair[0] in self.stated)
            return (+found).most_common()

        learned = {meta.letter: meta for h in self._harmonies.values() for meta in h.letters}
        names: dict[int, str] = {}
        for (name, letter), _ in pairs():
            if letter in learned and name not in names.values():
                names[ord(letter)] = learned.pop(letter).letter = name
        others = (name for name in free if name not in self.stated)
        for letter in sorted(self.stated.intersection(learned)):
            names[ord(letter)] = learned[letter].letter = next(others)
        for morph in self._kinds.values() if names else ():
            morph.shape = morph.shape.translate(names)
        return pairs()

    def _sites(self) -> dict[Form, Site]:
        """The first vowel of each form's suffixes, where that is usually a meta-letter."""
        harmony = self._harmonies[1]
        known: dict[Morph, Site | None] = {}
        sites = {}
        for form, morphs in zip(self._forms, self.morphs, strict=True) if harmony.letters else ():
            voiced = (m for m in morphs if m.side > 0 and not harmony.vowels.isdisjoint(m.text))
            if (morph := next(voiced, None)) and morph.triggers:
                if morph not in known:
                    place, at, _ = next(self._vowels(morph))
                    tables = self._tables(morph, place, at)
                    vowel = _symbol(morph.text[at], None, tables, harmony.letters)
                    meta = next((m for m in harmony.letters if m.letter == vowel), None)
                    is_first = harmony.vowels.isdisjoint(morph.text[:at])
                    known[morph] = (meta, morph.text[at]) if meta and is_first else None
                if site := known[morph]:
                    sites[form] = site
        return sites

    def _disguise(self, rows: Sequence[tuple[int, Group, int]]) -> None:
        """Read the forms of such words again."""
        harmony = self._harmonies[1]
        for disguise in self.disguises:
            for meta in harmony.letters:
                meta.vowels[disguise.letter] = meta.after(disguise.trigger)
            for index, form in enumerate(self._forms):
                if (
                    disguise.shown.get(form.word)
                    and last_vowel(form.body, harmony.vowels) == disguise.vowel
                ):
                    form.disguised = disguise.wear(form.body)
                    acting = replace(disguise, letter=disguise.trigger).wear(form.body)
                    self.morphs[index] = self._read(*rows[index], acting)
                    for morph in self.morphs[index]:
                        self._find_shape(morph)

    def _read(self, number: int, group: Group, row: int, body: str = "") -> list[Morph]:
        form, morphs, at = group.forms[row], [], 0
        whole = form.prefix + (body or form.body) + form.suffix
        for position, text in zip(group.positions, form.morphs, strict=True):
            side = 1 if position.number > 0 else -1
            if position.number == 1:
                at += len(form.body)
            harmony, triggers = self._harmonies[side], []
            for index, letter in enumerate(text if harmony else "", at):
                if harmony.harmonizes(letter):
                    before = whole[:index] if side > 0 else form.text[:index:-1]
                    triggers.append(harmony.trigger(before))
            at += len(text)
            kind = Key((number, position.number), position.keys[row]), text, tuple(triggers)
            if kind not in self._kinds:
                self._kinds[kind] = Morph(kind[0], side, text, kind[2], text)
            morphs.append(self._kinds[kind])
        return morphs

    def _vowels(self, morph: Morph) -> Iterator[tuple[Hashable, int, str]]:
        """Each harmonizing vowel's place in its affix, its index and its trigger."""
        harmony = self._harmonies[morph.side]
        indexes = [at for at, letter in enumerate(morph.text) if harmony.harmonizes(letter)]
        for at, trigger in zip(indexes, morph.triggers, strict=True):
            yield (morph.key, harmony.blurred(morph.text), at), at, trigger

    def _find_shapes(self, alphabet: Alphabet) -> list[str]:
        """A vowel is a meta-letter wherever that explains as many of its words as itself does.

        Gives the names that are left.
        """
        taken = {letter for morph in self._kinds.values() for letter in morph.text}
        wishes = [vowel.upper() for vowel in alphabet.vowels] + list(string.ascii_uppercase)
        names = [
            name
            for name in dict.fromkeys(wishes)
            if len(name) == 1 and name.isupper() and name not in {*taken, "C", "V"}
        ]
        for side, harmony in self._harmonies.items():
            morphs = [m for m in self._kinds.values() if m.side == side and m.triggers]
            for morph in morphs:
                for place, at, trigger in self._vowels(morph):
                    for table in self._tables(morph, place, at):
                        table[trigger, morph.text[at]] += morph.words
            harmony.find_letters(self._pooled[side], names)
            for morph in morphs:
                self._find_shape(morph)
        return names

    def _tables(self, morph: Morph, place: Hashable, at: int) -> tuple[Table, Table]:
        """Of a vowel in its own affix, and in all that are spelt alike."""
        frame = self._harmonies[morph.side].blurred(morph.text), at
        return self._places[place], self._pooled[morph.side][frame]

    def _find_shape(self, morph: Morph) -> None:
        letters, metas = list(morph.text), self._harmonies[morph.side].letters
        for place, at, trigger in self._vowels(morph):
            letters[at] = _symbol(morph.text[at], trigger, self._tables(morph, place, at), metas)
        morph.shape = "".join(letters)

    def _with_metas(self, alphabet: Alphabet) -> Alphabet:
        vowels, metas = self._harmonies[1].vowels, self._metas
        spelt = {letter for form in self._forms for letter in form.text} - vowels
        neutral = frozenset().union(*(harmony.transparent for harmony in self._harmonies.values()))
        passed = {*alphabet.unpack_letters("".join(spelt | neutral)), *alphabet.consonants, *metas}
        others = tuple(group for group in alphabet.classes if group.name != TRANSPARENT)
        return replace(
            alphabet,
            vowels=tuple(sorted({*alphabet.vowels, *metas, *(d.letter for d in self.disguises)})),
            consonants=tuple(letter for letter in alphabet.consonants if letter not in metas),
            classes=(*others, LetterClass(TRANSPARENT, tuple(sorted(passed)))),
        )

    def _rules(self, side: int) -> Iterator[Rule]:
        unpack, part = self.alphabet.unpack_letters, Part.SUFFIX if side > 0 else Part.PREFIX
        for meta in self._harmonies[side].letters:
            gap = AnyOf(self.alphabet.classes[-1].letters, TRANSPARENT, starred=True)
            for vowel in sorted({*meta.vowels.values()} - {meta.default}):
                triggers = {t for t, result in meta.vowels.items() if result == vowel}
                if letters := unpack("".join(triggers.difference(self._metas))):
                    trigger = AnyOf(tuple(sorted(letters)))
                    left, right = ((trigger, gap), ()) if side > 0 else ((), (gap, trigger))
                    yield Rule((meta.letter,), unpack(vowel), left, right, part=part)
            yield Rule((meta.letter,), unpack(meta.default), part=part)


def _with_letter(alphabet: Alphabet, letter: str, is_vowel: bool) -> Alphabet:
    """Harmony passes over it, since it is spelt late."""
    classes = tuple(
        replace(group, letters=(*group.letters, letter)) if group.name == TRANSPARENT else group
        for group in alphabet.classes
    )
    vowels, consonants = ({*own} - {letter} for own in (alphabet.vowels, alphabet.consonants))
    (vowels if is_vowel else consonants).add(letter)
    return replace(
        alphabet,
        vowels=tuple(sorted(vowels)),
        consonants=tuple(sorted(consonants)),
        classes=classes,
    )


def _symbol(
    vowel: str, trigger: str | None, tables: Sequence[Table], metas: Sequence[MetaLetter]
) -> str:
    """What lies under a vowel: that which leaves out the least share of its affix's words."""

    def misses(meta: MetaLetter | None) -> float:
        return sum(
            count / table.total()
            for table in tables
            for (before, found), count in table.items()
            if found != (meta.after(before) if meta else vowel)
        )

    fitting = (meta for meta in metas if trigger is None or meta.after(trigger) == vowel)
    best = min([*fitting, None], key=lambda meta: round(misses(meta), 9))
    return best.letter if best else vowel
