"""Turn glossed words into what the learner knows already: words, and their answers in cells.

*evlerden=mi*, glossed `house-PL-ABL=Q`, gives the noun *ev*, the answer *evlerden* in the cell
N;PL;ABL, and a host for the clitic Q. The whole word is kept too, so that it is always analyzed.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from analyzers.corpus import formations
from analyzers.corpus.cells import Cells
from analyzers.corpus.classes import Classes, cues_of
from analyzers.corpus.derivation import find_derivations, mark_by_name
from analyzers.corpus.lexicon import with_answers
from analyzers.corpus.slips import Slips
from analyzers.corpus.tables import find_tables
from analyzers.corpus.words import LONGEST_WORD, GlossedWord, different_words
from analyzers.grammar.description import Cell, Description
from analyzers.grammar.formation import SEAM, Attested, Formation, Process
from analyzers.grammar.inference import infer_classes
from analyzers.grammar.texts import bare


class Gathered(NamedTuple):
    description: Description  # with the words, the answers and the formations of its texts
    attested: tuple[Attested, ...] = ()


def gather(description: Description) -> Gathered:
    words = different_words(description.texts, description.alphabet)
    words = [word for word in words if len(word.form) <= LONGEST_WORD]
    return _Gatherer(description, words).gathered() if words else Gathered(description)


class _Gatherer:
    def __init__(self, description: Description, words: Sequence[GlossedWord]) -> None:
        self._description, self._words = description, words
        plain = (word.stem()[0] for word in words)
        letters = {c for lemma in plain if lemma[0].islower() for c in lemma}
        self._open = formations.open_endings(words, letters)
        ordinary = [word for word in words if word not in self._open]
        said = (each for each in description.formations if each.process == Process.DERIVATION)
        stated = {(each.name, each.leading): each for each in said}
        mark_by_name(ordinary, stated)
        self._classes = Classes(ordinary, description)
        self._derivations = find_derivations(ordinary, self._classes, stated)
        noun = self._classes.tag("N")
        for word in self._open:
            word.word_class = self._classes.likeliest(cues_of(word.affixes)) or noun
        cells = Cells(words, description, self._classes.known)
        self._cells = {word: cells.of(word) for word in words}
        self._vowels = vowels = infer_classes(
            description.alphabet, [word.form for word in words], ()
        ).vowels
        self._slips = Slips(ordinary, vowels)
        for word in ordinary:
            word.doubt = self._against_table(word) or self._slips.doubt(word)
            word.doubt = word.doubt or "order" * (word.times == 1 and not cells.is_in_order(word))

    def gathered(self) -> Gathered:
        tables = find_tables(self._teaching(), self._description.word_classes, self._vowels)
        description = with_answers(self._description, self._words, tables, self._classes)
        stated = {formation.key for formation in description.formations}
        learned = tuple(each for each in self._formations() if each.key not in stated)
        attested = tuple(
            self._attested(word, word not in tables.answers or word.has_clitics)
            for word in self._words
        )
        return Gathered(replace(description, formations=description.formations + learned), attested)

    def _formations(self) -> Iterator[Formation]:
        sound = [word for word in self._words if not word.doubt]
        yield from formations.find_clitics(sound)
        yield from self._derivations
        yield from formations.find_compounds(sound, self._classes)
        yield from formations.find_endings(self._open)

    def _against_table(self, word: GlossedWord) -> str:
        lexeme = self._classes.known.get(word.stem()) if self._is_simple(word) else None
        given = lexeme.evidence.get(self._cells[word]) if lexeme else None
        return "table" if given is not None and word.host not in given else ""

    def _is_simple(self, word: GlossedWord) -> bool:
        return not word.derivation and len(word.stems) == 1 and word not in self._open

    def _teaching(self) -> dict[GlossedWord, Cell]:
        """The words that the learner may see."""
        tables = {cell for group in self._description.word_classes for cell in group.cells}
        found = {
            word: cell
            for word, cell in self._cells.items()
            if self._is_simple(word) and word.host and not word.doubt
            if cell in tables or not self._slips.is_rare(word)
        }
        # One form for a cell, or the learner would take noise for variants of an affix. The
        # commonest comes first, but a clitic may have changed its host.
        usual: dict[tuple[str, Cell], str] = {}
        for word in sorted(found, key=lambda word: word.has_clitics):
            usual.setdefault((self._lemma(word), found[word]), word.host)
        return {w: cell for w, cell in found.items() if usual[self._lemma(w), cell] == w.host}

    def _lemma(self, word: GlossedWord, member: int = -1) -> str:
        known = self._classes.known.get(stem := word.stem(member))
        return known.lemma if known else stem[0]

    def _attested(self, word: GlossedWord, listed: bool) -> Attested:
        known, cell = self._classes.known, self._cells[word]
        lemma = SEAM.join(self._lemma(word, member) for member in range(len(word.stems)))
        added = [word.derivation.name] if word.derivation else []
        if word in self._open:
            process, lemma, _ = self._open[word]
            added = [formations.NAMES[process]]
        clitics = (word.part(at).name for at in (*word.clitics(True), *word.clitics(False)))
        features = *cell[:1], *added, *self._fixed(word), *cell[1:], *clitics
        return Attested(
            lemma,
            features,
            word.form,
            bare(word.morphs),
            word.times,
            listed,
            word.doubt,
            word.stem() in known,
        )

    def _fixed(self, word: GlossedWord) -> tuple[str, ...]:
        """The features of its paradigm, if the project has put it in one."""
        lexeme = None if word.derivation else self._classes.known.get(word.stem())
        plans = self._description.paradigms if lexeme else ()
        return next((p.features for p in plans if lexeme and p.name == lexeme.paradigm), ())
