"""A grammar's stems and affixes in lexc, laid out for a person to edit.

The upper side is the analysis. The lower side starts with the paradigm's name, which the script
reads and removes, and has a boundary between morphemes:

    strona+N+LOC+SG : [=strona]stron[+]ie
"""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence

from analyzers.grammar.description import Cell, Slot
from analyzers.grammar.model import Entry, Grammar, Paradigm

PREFIX_END, SUFFIX_START, LISTED = "[-]", "[+]", "[listed]"
# In bytes. foma silently loses a definition whose name passes 40, and ours grow by a few.
_LONGEST_NAME = 24
_KEYWORD = re.compile("LEXICON|Lexicon|END|Multichar_Symbols|Definitions")


class Names:
    """Identifiers made from any text: only letters and digits, and no two alike."""

    def __init__(self, reserved: Sequence[str] = ()) -> None:
        self._taken = set(reserved)

    def new(self, wanted: str) -> str:
        base = "".join(c for c in wanted if (c.isalpha() or c.isdecimal()) and c not in "εΣ")
        base = "".join(c for c in base if unicodedata.category(c) != "Lm")
        base = base.encode()[:_LONGEST_NAME].decode(errors="ignore")
        name, number = base, 1
        while not name or name in self._taken:
            name = f"{base}v{(number := number + 1)}"
        self._taken.add(name)
        return name


def comment(text: str, sign: str) -> str:
    return f"{sign} {' '.join(text.split())}".rstrip()


class Lexc:
    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar
        self.members: dict[str, list[Entry]] = defaultdict(list)
        for entry in grammar.entries:
            self.members[entry.paradigm].append(entry)
        self.paradigms = [p for p in grammar.paradigms if self.members[p.name]]
        names = Names()
        self.names = {p.name: names.new(p.name[:1].upper() + p.name[1:]) for p in self.paradigms}
        self.listed = [
            (entry.lemma, grammar.paradigm(entry.paradigm).tags(cell), form)
            for entry in grammar.entries
            for cell, form in entry.listed
        ]
        tags = [p.tags(slot.cell) for p in self.paradigms for slot in p.slots]
        tags += [features for _, features, _ in self.listed]
        self.features = list(dict.fromkeys(feature for features in tags for feature in features))
        prefixes = dict.fromkeys(
            self.prefix(s) for p in self.paradigms if p.has_prefixes for s in p.slots
        )
        names = Names()
        # Plain symbols rather than flag diacritics, which foma takes minutes to eliminate.
        self.ties = {prefix: f"[~{names.new(''.join(prefix) or 'none')}]" for prefix in prefixes}
        self.long_letters = grammar.alphabet.long_letters
        self._marks = [PREFIX_END, SUFFIX_START, LISTED, *map(self.mark, self.paradigms)]
        special = [*self.ties.values(), *self._marks, *(f"+{feature}" for feature in self.features)]
        self._special = re.compile("|".join([_KEYWORD.pattern, *map(re.escape, special)]))

    @staticmethod
    def prefix(slot: Slot) -> tuple[str, ...]:
        return tuple(affix.shape for affix in slot.morphemes if affix.position < 0)

    def mark(self, paradigm: Paradigm) -> str:
        return f"[={self.names[paradigm.name]}]"

    def lines(self, credit: Sequence[str]) -> Iterator[str]:
        yield from (comment(line, "!") for line in credit)
        yield "!\n! Stems and affixes. The spelling rules are in analyzer.foma."
        yield "! To add a word, copy a line from its paradigm's Stems: `lemma:stem Endings ;`."
        yield "\nMultichar_Symbols"
        for title, symbols in (
            ("Features", [_escaped(f"+{feature}") for feature in self.features]),
            ("Boundaries, and the marks that choose the rules", list(map(_escaped, self._marks))),
            ("Letters of several characters", list(map(_escaped, self.long_letters))),
            ("Marks that tie a prefix to its endings", list(map(_escaped, self.ties.values()))),
        ):
            if symbols:
                yield f"! {title}"
                yield from (" ".join(symbols[at : at + 8]) for at in range(0, len(symbols), 8))
        yield "\nLEXICON Root"
        for paradigm in self.paradigms:
            first = "Prefixes" if paradigm.has_prefixes else "Stems"
            yield f"0:{_escaped(self.mark(paradigm))} {self.names[paradigm.name]}_{first} ;"
        if self.listed:
            yield f"0:{_escaped(LISTED)} Listed ;"
        for paradigm in self.paradigms:
            yield from self._paradigm(paradigm)
        if self.listed:
            yield "\n! Exceptions: whole forms, which no rule touches.\nLEXICON Listed"
        for lemma, features, form in self.listed:
            yield f"{self._word(lemma)}{_tags(features)}:{self._word(form)} # ;"

    def _paradigm(self, paradigm: Paradigm) -> Iterator[str]:
        name, entries = self.names[paradigm.name], self.members[paradigm.name]
        yield "\n" + comment(f"Paradigm {paradigm.name}, like {paradigm.primary}", "!!!")
        if paradigm.has_prefixes:
            yield f"\nLEXICON {name}_Prefixes"
            for prefix in dict.fromkeys(map(self.prefix, paradigm.slots)):
                lower = _escaped(self.ties[prefix]) + "".join(
                    self._opened(part, "") + _escaped(PREFIX_END) for part in prefix or [""]
                )
                yield f"0:{lower} {name}_Stems ;"
        yield f"\nLEXICON {name}_Stems"
        every = tuple(range(len(paradigm.slots)))
        classes = {every: f"{name}_Endings"}
        for entry in entries:
            for stem in (stem for stem in entry.stems if stem.slots):
                endings = classes.setdefault(stem.slots, f"{name}_Endings{len(classes) + 1}")
                sides = dict.fromkeys([self._word(entry.lemma), self._opened(stem.text)])
                yield f"{':'.join(sides)} {endings} ;"
        for slots, endings in classes.items():
            yield "\n! For a stem that serves only some cells." if slots != every else ""
            yield f"LEXICON {endings}"
            for slot in (paradigm.slots[index] for index in slots):
                tie = self.ties[self.prefix(slot)] if paradigm.has_prefixes else ""
                shapes = [affix.shape for affix in slot.morphemes if affix.position > 0] or [""]
                lower = "".join(_escaped(SUFFIX_START) + self._opened(s, "") for s in shapes)
                lower += _escaped(tie)
                yield f"{_tags(paradigm.tags(slot.cell))}:{lower} # ;"

    def _word(self, text: str) -> str:
        return self._letters(self._grammar.alphabet.as_written.split(text)) or "0"

    def _opened(self, text: str, empty: str = "0") -> str:
        return self._letters(self._grammar.alphabet.split(text)) or empty

    def _letters(self, letters: Sequence[str]) -> str:
        """Where letters would read as a keyword or as one of our symbols, 0 keeps them apart."""
        text = "".join(letters)
        opened = self._grammar.alphabet.compose(text) != text or self._grammar.alphabet.opened_marks
        joint = "0" if self._special.search(text) or (opened and self.long_letters) else ""
        return joint.join(map(_escaped, letters))


def _tags(features: Cell) -> str:
    return "".join(_escaped(f"+{feature}") for feature in features)


def _escaped(text: str) -> str:
    return re.sub(r'[\s0!"%;<>:#@]', r"%\g<0>", text)
