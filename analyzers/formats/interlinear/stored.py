"""A glossed text as lines of the description file: each a keyword and its values.

text "The house"
sentence "Evlerden geldi."
  translation "She came from the houses."
  token Evlerden ev house -ler PL -den ABL
  token geldi
"""

from collections.abc import Iterator, Sequence
from itertools import chain

from analyzers import limits
from analyzers.formats.common.options import mistake
from analyzers.grammar.texts import GlossedText, Morph, Notes, Sentence, Word
from analyzers.translation import gettext as _

USAGE = (
    "text TITLE|languages OF_WORDS OF_GLOSSES|sentence TEXT|translation TEXT|speaker NAME|"
    "time START END|token FORM MORPH_AND_GLOSS...|unconfirmed|id IDENTIFIER|note LABEL TEXT|"
    "morph-note NUMBER LABEL TEXT"
)
_Line = tuple[int, str, list[str]]  # number, keyword, values
_Written = tuple[str, ...]  # an indented keyword, and its values


def text_lines(text: GlossedText) -> Iterator[_Written]:
    yield "\ntext", text.title
    if text.language or text.gloss_language:
        yield "  languages", text.language, text.gloss_language
    yield from _marks("  ", text.id, text.notes)
    for sentence in text.sentences:
        yield "sentence", sentence.text
        if sentence.translation:
            yield "  translation", sentence.translation
        if sentence.speaker:
            yield "  speaker", sentence.speaker
        if sentence.time:
            yield "  time", *map(str, sentence.time)
        yield from _marks("  ", sentence.id, sentence.notes)
        for word in sentence.words:
            yield "  token", word.form, *chain.from_iterable(morph[:2] for morph in word.morphs)
            yield from [("    unconfirmed",)] * word.predicted
            yield from _marks("    ", word.id, word.notes)
            for number, morph in enumerate(word.morphs, 1):
                yield from (("    morph-note", str(number), *note) for note in morph.notes)


def _marks(indent: str, identifier: str, notes: Notes) -> Iterator[_Written]:
    yield from [(f"{indent}id", identifier)] * bool(identifier)
    yield from ((f"{indent}note", *note) for note in notes)


def parse_text(block: Sequence[_Line], source: str) -> GlossedText:
    head, *sentences = _parts(block, "sentence")
    said, notes = _said(head, source, "languages", "id")
    language, gloss_language = said.get("languages", ("", ""))
    made = tuple(_sentence(lines, source) for lines in sentences)
    title, name = head[0][2][0], "".join(said.get("id", ()))
    return GlossedText(title, made, name, language, gloss_language, notes)


def _parts(lines: Sequence[_Line], keyword: str) -> list[list[_Line]]:
    parts: list[list[_Line]] = [[]]
    for line in lines:
        if line[1] == keyword:
            parts.append([])
        parts[-1].append(line)
    return parts


def _said(lines: list[_Line], source: str, *allowed: str) -> tuple[dict[str, list[str]], Notes]:
    said, notes = {}, []
    for line, keyword, values in lines[1:]:
        if keyword == "note":
            notes.append((values[0], values[1]))
        elif keyword in allowed and keyword not in said:
            said[keyword] = values
        else:
            message = _("`%(keyword)s` cannot stand here under `%(head)s`. Move it, or remove it.")
            raise mistake(source, line, message % {"keyword": keyword, "head": lines[0][1]})
    return said, tuple(notes)


def _sentence(lines: list[_Line], source: str) -> Sentence:
    head, *words = _parts(lines, "token")
    said, notes = _said(head, source, "translation", "speaker", "time", "id")
    line, _keyword, (text,) = head[0]
    limits.SENTENCE_LENGTH.check(len(words), source, line)
    times = said.get("time", [])
    if not all(time.isdecimal() and len(time) < 15 for time in times):
        raise mistake(source, line, _("write this sentence's times in whole milliseconds."))
    translation, speaker, name = (
        "".join(said.get(k, ())) for k in ("translation", "speaker", "id")
    )
    time = (int(times[0]), int(times[1])) if times else None
    made = tuple([_word(own, source) for own in words])
    return Sentence(text, made, translation, speaker, time, name, notes)


def _word(lines: list[_Line], source: str) -> Word:
    line, _keyword, (form, *parts) = lines[0]
    if len(parts) % 2 or not all([form, *parts[::2]]):
        raise mistake(source, line, _("write the token, and then each morph with its gloss."))
    limits.MORPHS.check(len(parts) // 2, source, line)
    limits.WORD_LENGTH.check(max(map(len, [form, *parts[::2]])), source, line)
    morphs = list(map(Morph, parts[::2], parts[1::2]))
    for line, keyword, values in lines[1:]:
        if keyword == "morph-note":
            if values[0] not in map(str, range(1, len(morphs) + 1)):
                raise mistake(source, line, _("the token has no morph of this number."))
            at = int(values[0]) - 1
            morphs[at] = morphs[at]._replace(notes=(*morphs[at].notes, (values[1], values[2])))
    others = [each for each in lines if each[1] != "morph-note"]
    said, notes = _said(others, source, "unconfirmed", "id")
    return Word(form, tuple(morphs), "unconfirmed" in said, "".join(said.get("id", ())), notes)
