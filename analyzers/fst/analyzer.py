"""A compiled analyzer: analysis, generation, and the grammar that it came from.

Loading reads only what lookup needs. It imports neither pynini nor the learner, and the grammar
and the description are unpacked when they are first asked for.
"""

import json
import os
import unicodedata
import zlib
from collections.abc import Iterable
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Any, NamedTuple

from analyzers.fst import container
from analyzers.fst.lookup import Lookup, Reading
from analyzers.fst.piece import Piece

if TYPE_CHECKING:
    from analyzers.fst.stored_grammar import StoredGrammar
    from analyzers.grammar.alphabet import Alphabet
    from analyzers.grammar.description import Description
    from analyzers.grammar.model import Grammar

__all__ = ["PIECE", "About", "Analyzer", "Reading"]

PIECE = "paradigm "  # a section's name, before the paradigm's fingerprint


class About(NamedTuple):
    """The few facts of the description that can be had without unpacking it."""

    name: str
    credit: str
    licence: str
    unspaced: bool


class Analyzer:
    """Made by `build`, `load` or `from_bytes`. Words may be given in any normalization form."""

    def __init__(self, data: bytes, name: str) -> None:
        self._data = data
        self._sections = container.read_file(data, name)
        self.lookup = Lookup(self._sections)
        self._tables = lru_cache(maxsize=256)(self._table)

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> "Analyzer":
        with open(path, "rb") as file:
            return cls(file.read(), os.fspath(path))

    @classmethod
    def from_bytes(cls, data: bytes, name: str = "The analyzer") -> "Analyzer":
        return cls(bytes(data), name)

    def to_bytes(self) -> bytes:
        return self._data

    def save(self, path: str | os.PathLike[str]) -> None:
        """Replace the file in one step, so that a reader never sees half of it."""
        import tempfile

        with tempfile.TemporaryDirectory(dir=os.path.dirname(os.path.abspath(path))) as folder:
            draft = os.path.join(folder, "draft")
            with open(draft, "wb") as file:
                file.write(self._data)
            os.replace(draft, path)

    def analyze(self, word: str) -> list[str]:
        """Each analysis of a form, such as `bilet+N+LOC+SG`; none for an unknown word."""
        return [str(reading) for reading in self.readings(word)]

    def analyze_many(self, words: Iterable[str]) -> list[list[str]]:
        return [[str(reading) for reading in found] for found in self.readings_many(words)]

    def readings(self, word: str) -> list[Reading]:
        word = unicodedata.normalize("NFC", word)
        return self.lookup.readings(word, self.lookup.automaton.follow(word))

    def readings_many(self, words: Iterable[str]) -> list[list[Reading]]:
        forms = [unicodedata.normalize("NFC", word) for word in words]
        return list(map(self.lookup.readings, forms, self.lookup.states(forms).tolist()))

    def recognizes(self, words: Iterable[str]) -> list[bool]:
        states = self.lookup.states([unicodedata.normalize("NFC", word) for word in words])
        return list((self.lookup.automaton.script_counts(states) > 0).tolist())

    def generate(self, analysis: str) -> list[str]:
        """The forms of an analysis, whose features may come in any order, padded or not."""
        # A lemma may hold a plus sign, and so may a feature: every split is tried.
        parts = unicodedata.normalize("NFC", analysis).split("+")
        exact: dict[str, None] = {}
        reordered: dict[str, None] = {}
        for count in range(max(1, len(parts) - self._most_features), len(parts)):
            lemma, rest = "+".join(parts[:count]), [part.strip() for part in parts[count:]]
            if lemma in self._pieces_of:
                for written, form in self._tables(lemma).get(tuple(sorted(rest)), ()):
                    (exact if written == rest else reordered)[form] = None
        return list(exact or reordered)

    def forms(self, lemma: str) -> list[tuple[tuple[str, ...], str]]:
        """The features and the form of everything that a lemma generates."""
        pieces = self._pieces_of.get(lemma, ())
        return list(dict.fromkeys(pair for piece in pieces for pair in piece.forms(lemma)))

    def info(self) -> dict[str, Any]:
        return dict(json.loads(bytes(self._sections["info"])))

    @cached_property
    def about(self) -> About:
        return About(*json.loads(bytes(self._sections["about"])))

    @cached_property
    def alphabet(self) -> "Alphabet":
        """The letters as they are written. The grammar's alphabet may open some of them."""
        return self._grammar_alphabet.as_written

    @cached_property
    def _grammar_alphabet(self) -> "Alphabet":
        from analyzers.fst.stored_grammar import load_alphabet

        return load_alphabet(bytes(self._sections["alphabet"]))

    @cached_property
    def grammar(self) -> "Grammar":
        from analyzers.memory import without_collection

        with without_collection():
            return self._unpack_grammar().whole()

    def grammar_of(self, lemmas: Iterable[str]) -> "Grammar":
        """The grammar with only these words' entries, which is quick however many there are."""
        return self._stored_grammar.excerpt(lemmas)

    def _unpack_grammar(self) -> "StoredGrammar":
        from analyzers.fst.stored_grammar import StoredGrammar

        return StoredGrammar(zlib.decompress(self._sections["grammar"]), self._grammar_alphabet)

    # Kept only for `grammar_of`: beside the whole grammar, its text would be a second copy.
    _stored_grammar = cached_property(_unpack_grammar)

    @cached_property
    def description(self) -> "Description":
        from analyzers.formats.description import loads

        return loads(self.description_text)

    @property
    def description_text(self) -> str:
        return zlib.decompress(self._sections["description"]).decode()

    @cached_property
    def pieces(self) -> dict[str, Piece]:
        """The compiled paradigms, by fingerprint."""
        return {
            name.removeprefix(PIECE): Piece(section)
            for name, section in self._sections.items()
            if name.startswith(PIECE)
        }

    @cached_property
    def _pieces_of(self) -> dict[str, list[Piece]]:
        found: dict[str, list[Piece]] = {}
        for piece in self.pieces.values():
            for lemma in piece.lemmas:
                found.setdefault(lemma, []).append(piece)
        return found

    @cached_property
    def _most_features(self) -> int:
        return max(("+".join(tags).count("+") + 1 for tags in self.lookup.tags), default=0)

    def _table(self, lemma: str) -> dict[tuple[str, ...], list[tuple[list[str], str]]]:
        table: dict[tuple[str, ...], list[tuple[list[str], str]]] = {}
        for tags, form in self.forms(lemma):
            written = [part.strip() for part in "+".join(tags).split("+")]
            table.setdefault(tuple(sorted(written)), []).append((written, form))
        return table
