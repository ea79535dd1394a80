"""Scripted speakers, who know their language from gold tables and nothing about Morphloom."""

import random
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from itertools import product
from pathlib import Path

from analyzers.grammar.description import Cell, State

Table = dict[frozenset[str], str]
FURTHER, LISTED, THOUGHT_OF = 15, 11, 40


@dataclass(frozen=True)
class Speaker:
    language: str
    word_class: str
    categories: dict[str, tuple[str, ...]]  # the answers to the interview
    other_forms: tuple[str, ...]
    in_the_data: Callable[[set[str]], set[str]]  # a cell's features as the gold tables spell them
    suits: Callable[[str, Table], bool]
    ending: int  # the letters of a dictionary form that are not its stem
    budget: int  # of typed forms
    lacking: State  # what a cell without a gold form is

    @property
    def cells(self) -> list[Cell]:
        others = [(self.word_class, feature) for feature in self.other_forms]
        return [*product([self.word_class], *self.categories.values()), *others]

    def tables(self, data: Path, seed: int) -> tuple[dict[str, Table], dict[str, Table]]:
        """The words to teach, and further ones that are drawn at random."""
        tables: dict[str, Table] = defaultdict(dict)
        source = data / "completion" / self.language / "train-200.tsv"
        for line in source.read_text("utf-8").splitlines():
            lemma, form, features = line.split("\t")
            tables[lemma][frozenset(features.split(";"))] = form
        suitable = [lemma for lemma, table in tables.items() if self.suits(lemma, table)]
        drawn = random.Random(seed).sample(suitable, FURTHER + THOUGHT_OF)
        further, known = drawn[:FURTHER], drawn[FURTHER:]
        # As the pages advise: first a regular word, and then some that sound unlike each other.
        listed = [next(word for word in known if self._keeps_its_stem(word, tables[word]))]
        while len(listed) < LISTED:
            heard = {sound for word in listed for sound in _sounds(word)}
            unlisted = (word for word in known if word not in listed)
            listed.append(max(unlisted, key=lambda w: [s not in heard for s in _sounds(w)]))
        return {word: tables[word] for word in listed}, {word: tables[word] for word in further}

    def _keeps_its_stem(self, lemma: str, table: Table) -> bool:
        return all(lemma[: len(lemma) - self.ending] in form for form in table.values())

    def form(self, table: Table, cell: Cell) -> str:
        """Empty where there is none."""
        return table.get(frozenset(self.in_the_data(set(cell))), "")


def _sounds(word: str) -> list[str]:
    """Its last vowel, and its ends."""
    vowel = next(letter for letter in reversed(word) if letter in "aeiouıöüáéíóú")
    return [f"{vowel}…", word[-1:], word[-2:], word[-3:]]


def _turkish_features(cell: set[str]) -> set[str]:
    """The data has *evim*, "my house", under "their", whose true form is that of the plural."""
    if "PSS3P" in cell:
        return cell - {"SG"} | {"PL"}
    return cell - {"PSS1S"} | {"PSS3P"} if {"PSS1S", "SG"} <= cell else cell - {"NPSS"}


def _spanish_features(cell: set[str]) -> set[str]:
    """The data names an aspect only in the past indicative, and no tense in two of the moods."""
    if not {"IND", "PST"} <= cell:
        cell -= {"IPFV"}
    if cell & {"COND", "IMP"}:
        cell -= {"PRS"}
    implied = {"IMP": {"POS"}, "V.CVB": {"PRS"}, "V.PTCP": {"PST", "MASC", "SG"}}
    cell = cell.union(*(implied.get(feature, ()) for feature in cell))
    return cell - {"V"} if cell & {"V.CVB", "V.PTCP"} else cell


def _regular_or_stem_changing(lemma: str, table: Table) -> bool:
    """Not reflexive or defective, and with a regular future, preterite and participle."""

    def form(features: str) -> str:
        return table.get(frozenset(features.split()), "")

    return (
        form("V IND FUT 1 SG") == lemma + "é"
        and form("V IND PST 1 SG PFV").endswith(("é", "í"))
        and form("V.PTCP PST MASC SG").endswith("do")
    )


TURKISH = Speaker(
    "turkish",
    "N",
    {
        "case": ("NOM", "ACC", "GEN", "DAT", "LOC", "ABL"),
        "number": ("SG", "PL"),
        "possession": ("NPSS", "PSS1S", "PSS2S", "PSS3S", "PSS1P", "PSS2P", "PSS3P"),
    },
    (),
    _turkish_features,
    lambda _, table: table.get(frozenset(["N", "NOM", "SG", "PSS3P"]), "").endswith("m"),
    0,
    30,
    State.SKIPPED,
)
SPANISH = Speaker(
    "spanish",
    "V",
    {
        "mood": ("IND", "IMP", "SBJV", "COND"),
        "tense": ("PRS", "PST", "FUT"),
        "aspect": ("IPFV", "PFV"),
        "person": ("1", "2", "3"),
        "number": ("SG", "PL"),
    },
    ("NFIN", "V.CVB", "V.PTCP"),
    _spanish_features,
    _regular_or_stem_changing,
    2,
    80,
    State.NONEXISTENT,
)
SPEAKERS = {speaker.language: speaker for speaker in (TURKISH, SPANISH)}
