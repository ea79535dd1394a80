"""A compiled analyzer: analysis, generation, and the grammar that it came from.

Loading reads only what lookup needs. It imports neither pynini nor the learner, and the grammar
and the description are unpacked when they are first asked for.
"""

import json
import os
import unicodedata
import zlib
from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from analyzers.fst import container
from analyzers.fst.lookup import Lookup, Reading
from analyzers.fst.printing import Printer
from analyzers.fst.slots import Slots

if TYPE_CHECKING:
    from analyzers.fst.formation.glossing import FormedGlosser
    from analyzers.fst.generation import Generator
    from analyzers.fst.glossing import Glossed
    from analyzers.fst.stored_grammar import StoredGrammar
    from analyzers.fst.transducer import Transducer
    from analyzers.fst.unlisted.walking import Walker
    from analyzers.grammar.alphabet import Alphabet
    from analyzers.grammar.description import Description, LexemeKey
    from analyzers.grammar.formation import Attested
    from analyzers.grammar.model import Grammar

__all__ = ["About", "Analyzer", "Reading"]


class About(NamedTuple):
    """The few facts of the description that can be had without unpacking it."""

    name: str
    credit: str
    licence: str
    unspaced: bool


def glosses(description: "Description") -> list[tuple["LexemeKey", str]]:
    return [(lexeme.key, lexeme.gloss) for lexeme in description.lexemes if lexeme.gloss]


class Analyzer:
    """Made by `build`, `load` or `from_bytes`. Words may be given in any normalization form."""

    def __init__(self, data: bytes, name: str) -> None:
        self._data = data
        self._sections: dict[str, container.Bytes] = {**container.read_file(data, name)}
        if "networks" in self._sections:
            self._sections |= container.split_sections(self._sections["networks"])
        else:
            from analyzers.fst import first_format

            self._sections |= first_format.lookup_sections(self._sections)
        if "gates" in self._sections:
            from analyzers.fst.unlisted.lookup import WholeLookup

            self.lookup: Lookup = WholeLookup(self._sections, self._walker)
        else:
            self.lookup = Lookup(self._sections, Slots(self._sections))

    @cached_property
    def _walker(self) -> "Walker":
        from analyzers.fst.unlisted.walking import Walker

        return Walker(self._sections, self.grammar_of(()))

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
        """A form's analyses, such as `bilet+N+LOC+SG`, likeliest first; none if it is unknown."""
        return self.lookup.analyses(unicodedata.normalize("NFC", word))

    def analyze_many(self, words: Iterable[str]) -> list[list[str]]:
        return [[str(reading) for reading in found] for found in self.readings_many(words)]

    def readings(self, word: str) -> list[Reading]:
        return self.lookup.readings(unicodedata.normalize("NFC", word))

    def readings_many(self, words: Iterable[str]) -> list[list[Reading]]:
        return self.lookup.readings_many([unicodedata.normalize("NFC", word) for word in words])

    def morphemes(self, word: str) -> list["Glossed"]:
        """The analyses with their morphs and glosses: `ev-ler-den`, `house-PL-ABL`."""
        return self.morphemes_many([word])[0]

    def morphemes_many(self, words: Iterable[str]) -> list[list["Glossed"]]:
        from analyzers.fst.glossing import Glosser, as_attested

        forms = [unicodedata.normalize("NFC", word) for word in words]
        found = self.lookup.readings_many(forms)
        lemmas = {reading.lemma for readings in found for reading in readings}
        grammar = self.grammar_of(lemmas)
        glosser = self._formed_glosser if grammar.formations else Glosser(grammar, self.meanings)

        def glossed(form: str, reading: Reading) -> list["Glossed"]:
            given = self._attested.get((form, *reading), ())
            return list(map(as_attested, given)) or glosser.gloss(form, reading)

        return [
            [each for reading in readings for each in glossed(form, reading)]
            for form, readings in zip(forms, found, strict=True)
        ]

    @cached_property
    def _formed_glosser(self) -> "FormedGlosser":
        from analyzers.fst.formation.glossing import FormedGlosser

        return FormedGlosser(self.grammar, self.meanings)

    @cached_property
    def _attested(self) -> dict[tuple[object, ...], list["Attested"]]:
        found: dict[tuple[object, ...], list[Attested]] = {}
        for word in self.grammar_of(()).attested:
            found.setdefault((word.form, word.lemma, word.features), []).append(word)
        return found

    @cached_property
    def meanings(self) -> dict["LexemeKey", str]:
        if "glosses" not in self._sections:
            return dict(glosses(self.description))
        return {tuple(key): gloss for key, gloss in json.loads(bytes(self._sections["glosses"]))}

    def recognizes(self, words: Iterable[str]) -> list[bool]:
        return self.lookup.recognizes([unicodedata.normalize("NFC", word) for word in words])

    def generate(self, analysis: str) -> list[str]:
        """The forms of an analysis, whose features may come in any order, padded or not."""
        return self.generator.generate(analysis)

    def generate_many(self, analyses: Iterable[str]) -> list[list[str]]:
        return self.generator.generate_many(list(analyses))

    def forms(self, lemma: str) -> list[tuple[tuple[str, ...], str]]:
        """The features and the form of all that a lemma generates in the listed cells."""
        tags = self.lookup.slots.tags
        return sorted([(tags[tag], form) for tag, form in self.transducer.forms(lemma)])

    def networks(self, fingerprint: bytes) -> container.Bytes | None:
        """The compiled networks, if they were made from a lexicon with this fingerprint."""
        same = self._sections.get("fingerprint") == fingerprint
        return self._sections["networks"] if same else None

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

    @cached_property
    def gathered(self) -> "Description":
        """What the grammar was learned from: with the words of the glossed texts, as answers."""
        from analyzers.formats.description import loads

        stored = self._sections.get("gathered")
        return loads(zlib.decompress(stored).decode()) if stored else self.description

    @property
    def description_text(self) -> str:
        return zlib.decompress(self._sections["description"]).decode()

    @cached_property
    def transducer(self) -> "Transducer":
        from analyzers.fst import first_format
        from analyzers.fst.transducer import Transducer

        if "networks" in self._sections:
            return Transducer(self._sections, self.lookup.slots)
        return Transducer(first_format.transducer_sections(self._sections), self.lookup.slots)

    @cached_property
    def generator(self) -> "Generator":
        from analyzers.fst.generation import Generator

        if "gates" in self._sections:
            from analyzers.fst.unlisted.lookup import WholeGenerator

            return WholeGenerator(self.transducer, self._walker)
        return Generator(self.transducer)

    @cached_property
    def printer(self) -> Printer:
        return Printer(self.lookup)
