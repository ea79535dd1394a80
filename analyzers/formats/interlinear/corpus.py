"""What all readers of glossed texts do alike: make words of cells, check them, and report."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from pathlib import PurePosixPath
from typing import NamedTuple

from analyzers import limits
from analyzers.formats.common.options import Options, Problem, counted, excerpt
from analyzers.formats.interlinear.cuts import Stems, is_lexical, split_word, unsigned
from analyzers.formats.interlinear.matching import match
from analyzers.formats.interlinear.tiers import Tiers
from analyzers.grammar.texts import (
    NO_GLOSS,
    SIGNS,
    GlossedText,
    Morph,
    Morphs,
    Notes,
    Sentence,
    Word,
    cut_line,
    words_of,
)
from analyzers.progress import Progress
from analyzers.translation import gettext as _
from analyzers.translation import gettext_noop

# Not the colon or the apostrophe, which are often letters, nor the `!` of a click.
_OPENING, _CLOSING = '“„«"¿¡', '.,;!?…”“»"'
_TIME = re.compile(r"(?:(?:([0-9]{1,3}):)?([0-9]{1,2}):)?([0-9]{1,9}(?:\.[0-9]{1,9})?)")
_EXAMPLES = 3


class Cell(NamedTuple):
    """One column of aligned tiers: a morph, a lone sign, or a whole word with its hyphens."""

    cut: str
    gloss: str = ""
    notes: Notes = ()


def grouped(cells: Sequence[Cell], tokens: int) -> list[list[Cell]]:
    """The cells of each word. A sign joins two cells, unless there is one for each token."""
    if len(cells) == tokens:
        return [[cell] for cell in cells]
    words: list[list[Cell]] = []
    for cell in cells:
        if words and (cell.cut[0] in SIGNS or words[-1][-1].cut[-1] in SIGNS):
            words[-1].append(cell)
        else:
            words.append([cell])
    return words


def milliseconds(start: str, end: str) -> tuple[int, int] | None:
    """From seconds, or from hours, minutes and seconds."""
    times = [
        round(1000 * (3600 * int(found[1] or 0) + 60 * int(found[2] or 0) + float(found[3])))
        for found in map(_TIME.fullmatch, (start, end))
        if found
    ]
    return (times[0], times[1]) if len(times) == 2 else None


class Corpus:
    """The texts of one file."""

    def __init__(self, source: str, options: Options, progress: Progress) -> None:
        self.source, self.options = source, options
        self.tiers = Tiers(source, options.tiers)
        self._progress = progress
        self._texts: list[GlossedText] = []
        self._size = 0
        self._undecided: set[Morphs] = set()
        self._reports: dict[str, dict[int, str]] = defaultdict(dict)

    @property
    def title(self) -> str:
        """For a text that has none of its own."""
        return PurePosixPath(self.source.rpartition(": ")[2]).stem or self.source

    def report(self, line: int, message: str, example: str = "") -> None:
        self._reports[message].setdefault(line, example)

    def misaligned(self, line: int) -> None:
        self.report(line, _("the glosses do not line up with the morphs, and became a note."))

    def cells(self, cuts: Sequence[str], glosses: Sequence[str], line: int) -> list[Cell]:
        """From two lines that have one item a word, or one a morph. None if they differ."""
        if glosses and len(glosses) != len(cuts):
            self.misaligned(line)
            return []
        return [Cell(cut, glosses[at] if glosses else "") for at, cut in enumerate(cuts) if cut]

    def word(self, form: str, cells: Sequence[Cell], line: int) -> Word:
        """Where there is no `form`, the morphs spell it."""
        morphs: list[Morph] = []
        notes: dict[str, str] = {}
        sign, is_stated = "", True
        for cell in cells:
            if len(cells) > 1 and not cell.cut.strip(SIGNS):
                sign, is_stated = cell.cut[:1], False
                continue
            limits.WORD_LENGTH.check(len(cell.cut), self.source, line)
            gloss = "" if cell.gloss == NO_GLOSS else cell.gloss
            parts = self._split(sign + _without_punctuation(cell), gloss, line)
            morphs += _with_notes(parts, cell.notes, notes)
            sign, is_stated = "", is_stated and len(parts) == 1
        stems = [is_lexical(morph.gloss) for morph in morphs if morph.kind == "stem"]
        if len(morphs) > 1 and not (is_stated and (len(stems) < 2 or all(stems))):
            self._undecided.add(tuple(morphs))
        written = "".join(cell.cut for cell in cells)
        is_cut = len(morphs) > 1 and any(morph.gloss for morph in morphs)
        if not form or (is_cut and form.lower() in (written.lower(), cut_line(morphs).lower())):
            form = re.sub(f"[{SIGNS}<>]", "", form or written) or written
        is_plain = written == form and not any(morph.gloss or morph.notes for morph in morphs)
        return Word(form, () if is_plain else tuple(morphs), notes=tuple(notes.items()))

    def words(self, tokens: Sequence[str], glossed: list[list[Cell]], line: int) -> list[Word]:
        """The sentence's tokens with their glosses. Neither is lost where it has no partner."""
        limits.SENTENCE_LENGTH.check(max(len(tokens), len(glossed)), self.source, line)
        return [
            self.word("" if i is None else tokens[i], [] if j is None else glossed[j], line)
            for i, j in match(tokens, ["".join(cell.cut for cell in cells) for cells in glossed])
        ]

    def sentence(self, sentence: Sentence, line: int) -> Sentence:
        """Checked, and with its text and its words each made from the other if it is missing."""
        words = sentence.words or tuple(map(Word, sentence.text.split()))
        self._size += len(words) + 1
        limits.GLOSSED_WORDS.check(self._size, self.source, line)
        limits.SENTENCE_LENGTH.check(len(words), self.source, line)
        for word in words:
            limits.WORD_LENGTH.check(max(len(word.form), len(word.cut)), self.source, line)
            limits.MORPHS.check(len(word.morphs), self.source, line)
        self._progress(gettext_noop("Reading the sentences"), 0, 1)
        return sentence._replace(text=sentence.text or running_text(words), words=words)

    def add(self, text: GlossedText) -> None:
        sentences = tuple(each for each in text.sentences if each.words or each.translation)
        if any(sentence.words for sentence in sentences):
            self._texts.append(text._replace(title=text.title or self.title, sentences=sentences))
        elif sentences:
            self.report(0, _("a text has only translations, and was left out."), text.title)

    def texts(self) -> tuple[GlossedText, ...]:
        sentences = [sentence for text in self._texts for sentence in text.sentences]
        stems = Stems(word.morphs for sentence in sentences for word in sentence.words)
        marked = {morphs: stems.mark(morphs) for morphs in self._undecided}

        def decided(sentence: Sentence) -> Sentence:
            words = [w._replace(morphs=marked.get(w.morphs, w.morphs)) for w in sentence.words]
            return sentence._replace(words=tuple(words))

        return tuple(t._replace(sentences=tuple(map(decided, t.sentences))) for t in self._texts)

    def problems(self) -> list[Problem]:
        """A file without sentences is no error yet, so that its tiers can be reassigned."""
        problems, words = [], list(words_of(self._texts))
        if not any(word.gloss for word in words):
            found = _("no glosses were found.") if words else _("no sentences were found.")
            advice = _("If there are any, say what these tiers hold: %(tiers)s.")
            advice %= {"tiers": counted(self.tiers.counts.most_common(), 12) or "—"}
            problems.append(Problem(self.source, 0, f"{found} {advice}", mistake=not words))
        for message, places in self._reports.items():
            first, *more = places
            if examples := list(filter(None, dict.fromkeys(places.values())))[:_EXAMPLES]:
                message += " " + _("For example: %s.") % ", ".join(map(excerpt, examples))
            problems.append(Problem(self.source, first, message, more_lines=tuple(more)))
        return problems

    def _split(self, cut: str, gloss: str, line: int) -> Morphs:
        if morphs := split_word(cut, gloss):
            return morphs
        if split_word(cut, "") != (Morph(cut),):
            message = _("a word has not as many morphs as glosses, and was kept uncut.")
            self.report(line, message, f"{cut} {gloss}")
        return (Morph(cut, unsigned(gloss)),)


def running_text(words: Iterable[Word]) -> str:
    text = ""
    for word in words:
        is_close = not text or text[-1] in "(“„«¿¡" or word.form[0] in ".,;:!?…)”»"
        text += word.form if is_close else f" {word.form}"
    return text


def _without_punctuation(cell: Cell) -> str:
    """Some files repeat the sentence's punctuation in the morpheme line."""
    cut = cell.cut.lstrip(_OPENING).rstrip(_CLOSING)
    return cut if any(character.isalpha() for character in cut) else cell.cut


def _with_notes(morphs: Morphs, notes: Notes, of_word: dict[str, str]) -> Morphs:
    """A note that is cut as the word is goes to the morphs, and any other to the word."""
    for label, value in notes:
        parts = [value] if len(morphs) == 1 else re.split(f"[{SIGNS}]", unsigned(value))
        if len(parts) == len(morphs) and all(parts):
            morphs = tuple(
                morph._replace(notes=(*morph.notes, (label, part)))
                for morph, part in zip(morphs, parts, strict=True)
            )
        else:
            of_word[label] = f"{of_word.get(label, '')} {value}".strip()
    return morphs
