"""What dictionaries share: entries with parts of speech, glosses, homonyms and some forms.

A reader makes a `Headword` of each entry and hands it its fields. Notation and references between
entries are worked out when all are there.
"""

import re
import unicodedata
from collections import Counter, defaultdict
from dataclasses import dataclass, replace
from functools import lru_cache

from analyzers import limits
from analyzers.formats.common.collector import Collector
from analyzers.formats.common.features import OPEN_CLASSES, UNKNOWN_CLASS, with_class
from analyzers.formats.common.fields import Use, cell_of, form_use
from analyzers.formats.common.headings import heading_key
from analyzers.formats.common.notation import Notation, is_prefix, remark_on, says_there_is_none
from analyzers.formats.common.parts_of_speech import AFFIX_CLASS, is_plain_name
from analyzers.formats.common.vocabulary import cell_named
from analyzers.grammar.description import EXAMPLE, Cell, ExtraStem, Note, State
from analyzers.translation import gettext as _

_SINGULAR, _PLURAL = ("SG",), ("PL",)
_NUMBERED = re.compile("([^0-9¹²³⁴-⁹₁-₉]*[^0-9¹²³⁴-⁹₁-₉ ]) ?([1-9¹²³⁴-⁹₁-₉])")
_USUAL = {
    name: use
    for use, names in {
        Use.GLOSS: "gloss|gloss en|meaning|description|translation|definition|english",
        Use.CLASS: "part of speech|pos|word class",
        Use.PARADIGM: "paradigm|inflection class|noun class|gender|declension|conjugation",
        Use.VARIANT: "variant|variants|variant form|alternative form|alternative forms",
        Use.EXAMPLE: "example|examples",
    }.items()
    for name in names.split("|")
}

Form = tuple[int, Cell, str | None]  # with its line; "" is yet to be given, and None is no form


@dataclass(slots=True)
class Headword:
    """One entry in one part of speech. Tuples, since a million empty lists would be felt."""

    line: int
    lemma: str
    part_of_speech: str = ""
    number: int = 0  # the dictionary's own, among homonyms
    paradigm: str = ""
    glosses: tuple[str, ...] = ()
    forms: tuple[Form, ...] = ()
    written: tuple[tuple[int, Cell, str], ...] = ()  # forms that may still hold notation
    variants: tuple[str, ...] = ()
    irregular: tuple[str, ...] = ()
    notes: tuple[Note, ...] = ()
    stem: str = ""  # the entry's bare form, if its headword is another
    bound: bool = False
    word_class: str = ""

    def take(
        self, collector: Collector, line: int, name: str, text: str, usual: str = Use.IGNORE
    ) -> str:
        """Make of a field what the person chose, or else the usual. Tells what that was."""
        use = collector.fields.use(collector.source, name, text, usual) if text else Use.IGNORE
        self.put(line, name, text, use)
        return use

    def put(self, line: int, name: str, text: str, use: str) -> None:
        if use == Use.IGNORE:
            return
        if use == Use.GLOSS:
            self.glosses += (text,)
        elif use in (Use.NOTE, Use.EXAMPLE) or (use == Use.PARADIGM and self.paradigm):
            if text != self.paradigm:
                self.notes += (Note(EXAMPLE if use == Use.EXAMPLE else name, text),)
        elif use == Use.PARADIGM:
            self.paradigm = text.rstrip("? ")
        elif use == Use.CLASS:
            self.part_of_speech = text
        elif use == Use.VARIANT:
            self.variants += (text,)
        elif use == Use.IRREGULAR:
            self.irregular += (text,)
        elif cell := cell_of(use):
            self.written += ((line, cell, text),)

    def stems(self, word_class: str) -> list[ExtraStem]:
        irregular = (ExtraStem(text, ((word_class,),)) for text in self.irregular)
        return [*map(ExtraStem, self.variants), *irregular]

    def translate_example(self, text: str) -> bool:
        """Whether the last note is an example, to which the text was added."""
        if not self.notes or self.notes[-1].label != EXAMPLE:
            return False
        last = self.notes[-1]
        translation = " / ".join(filter(None, (last.translation, text)))
        self.notes = (*self.notes[:-1], replace(last, translation=translation))
        return True


@lru_cache(maxsize=4096)
def usual_use(name: str) -> str:
    """What a field holds, as far as its name tells."""
    key = heading_key(name)
    if cell := cell_named(name):
        return form_use(cell)
    if key in _USUAL:
        return _USUAL[key]
    return Use.NOTE if key.startswith(("gloss ", "definition ")) else Use.IGNORE


def word_for(cell: Cell, words: list[Headword], collector: Collector) -> Headword:
    """Of an entry's parts of speech, the one that a form of the whole entry belongs to."""
    wanted = "N" if cell in (_SINGULAR, _PLURAL) else "V"
    fitting = (word for word in words if collector.classes.tag(word.part_of_speech) == wanted)
    return next(fitting, words[0])


def add_entries(headwords: list[Headword], collector: Collector) -> None:
    """Headwords as a dictionary writes them, notation and all."""
    _number_homonyms(headwords, collector)
    texts = (word.lemma for word in headwords)
    notation = Notation(collector.context.alphabet.declared, texts)
    signs = [_read_headword(word, notation, collector) for word in headwords]
    # A hyphen marks both affixes and bound stems. Only stems have forms, or are like those that do.
    inflecting = {
        (word.word_class, sign)
        for word, sign in zip(headwords, signs, strict=True)
        if sign and word.written
    }
    for word, sign in zip(headwords, signs, strict=True):
        is_stem = word.bound or "*" in sign or word.paradigm or word.written
        like_a_stem = word.word_class in OPEN_CLASSES and (word.word_class, sign) in inflecting
        if word.word_class == AFFIX_CLASS or (sign and not is_stem and not like_a_stem):
            _make_affix(word, sign)
        word.bound = word.bound or bool(sign)
    headwords = [word for word in headwords if word.lemma]
    replacing = _replacing_prefixes(headwords)
    for word in headwords:
        if word.written:
            _read_forms(word, notation, replacing, collector)
    _cite_numbers(headwords)
    add_headwords(headwords, collector)


def _number_homonyms(headwords: list[Headword], collector: Collector) -> None:
    """*ma¹* and *ma²* are two words *ma*, unless so many words have digits that they are tones."""
    numbered = [(word, found) for word in headwords if (found := _NUMBERED.fullmatch(word.lemma))]
    declared = "".join(collector.context.alphabet.declared)
    if 2 * len(numbered) > len(headwords) or any(map(str.isdigit, declared)):
        return
    numbers = defaultdict(set)
    for _word, found in numbered:
        numbers[found[1]].add(unicodedata.digit(found[2]))
    for word, found in numbered:
        if {1, 2} <= numbers[found[1]]:
            word.lemma, word.number = found[1], unicodedata.digit(found[2])
            collector.remark(
                word.line, _("a digit after a headword was read as a homonym's number.")
            )


def _read_headword(word: Headword, notation: Notation, collector: Collector) -> str:
    """Gives the sign of a bound form."""
    word.word_class = _class_of(word, collector)
    limits.WORD_LENGTH.check(len(word.lemma), collector.source, word.line)
    spellings, notes, sign = notation.headword(word.lemma)
    if not spellings:
        if word.word_class != AFFIX_CLASS and word.lemma.strip("-=") in ("", word.lemma):
            collector.leave_out(word.line, _("a headword without a letter was left out."))
            word.lemma = ""
        word.word_class = AFFIX_CLASS  # a zero
        return ""
    if not sign and spellings != [word.lemma]:
        message = _("a headword's notes and signs were set apart, and its other spellings too.")
        collector.remark(word.line, message)
    word.lemma, *others = spellings
    for text in word.variants:
        limits.WORD_LENGTH.check(len(text), collector.source, word.line)
        spelt = notation.headword(text)
        free = bool(spelt.bound) == bool(sign)
        others += spelt.spellings * free
        notes += spelt.notes if free else [text]
    word.variants = tuple(dict.fromkeys(other for other in others if other != word.lemma))
    if word.irregular:
        limits.WORD_LENGTH.check(max(map(len, word.irregular)), collector.source, word.line)
        forms = [notation.forms(text, word.lemma) for text in word.irregular]
        word.irregular = tuple(
            f for each in forms for f in each.spellings if f != word.lemma or sign
        )
        notes += [note for each in forms for note in each.notes]
    word.notes += tuple(Note("note", note) for note in notes)
    if word.stem:
        word.stem = "".join(notation.headword(word.stem).spellings[:1])
    return sign


def _class_of(word: Headword, collector: Collector) -> str:
    name = word.part_of_speech
    return word.word_class or collector.classes.meet(collector.source, name, word.lemma)


def _make_affix(word: Headword, sign: str) -> None:
    """Its hyphen stays, to show the side."""
    sign = sign or "_"
    word.lemma = sign.replace("_", word.lemma)
    word.notes += tuple(Note("allomorph", sign.replace("_", text)) for text in word.variants)
    word.notes += tuple(Note(";".join(cell), text) for _line, cell, text in word.written)
    word.word_class, word.bound = AFFIX_CLASS, True
    word.variants = word.irregular = word.written = ()


def _replacing_prefixes(headwords: list[Headword]) -> set[str]:
    """Those whose words all start alike, and so may have a prefix of their own to give up."""
    starts = defaultdict(list)
    for word in headwords:
        for _line, _cell, text in word.written:
            if is_prefix(text) and not word.stem and not word.bound:
                starts[text].append(word.lemma[0])
    return {text for text, firsts in starts.items() if len(firsts) > 1 == len(set(firsts))}


def _read_forms(
    word: Headword, notation: Notation, replacing: set[str], collector: Collector
) -> None:
    forms: list[Form] = []
    for line, cell, text in word.written:
        limits.WORD_LENGTH.check(len(text) // 10, collector.source, line)
        if not text or says_there_is_none(text):
            forms.append((line, cell, None if text else ""))
            continue
        spellings, notes, _bound = notation.forms(text, word.lemma, word.stem)
        if text in replacing and not word.stem:
            spellings, notes = [], [text]
        forms += [(line, cell, form) for form in spellings]
        word.notes += tuple(Note(";".join(cell), note) for note in notes)
        if remark := remark_on(text, spellings):
            collector.remark(line, remark)
    word.forms, word.written = word.forms + tuple(forms), ()


def _cite_numbers(headwords: list[Headword]) -> None:
    """Beside its plural a headword is the singular, unless the dictionary cites stems."""
    cited_otherwise = set()
    for word in headwords:
        if word.forms:
            given = {(cell, form == word.lemma) for _line, cell, form in word.forms if form}
            neither = {(_SINGULAR, False), (_PLURAL, False)} == given
            if neither or any(len(cell) > 1 and "PL" in cell for cell, _same in given):
                cited_otherwise.add(word.word_class)
    for word in headwords:
        if word.forms and not word.bound and word.word_class not in cited_otherwise:
            settled = {cell for _line, cell, form in word.forms if form != ""}
            if len(missing := {_SINGULAR, _PLURAL} - settled) == 1:
                cell = missing.pop()
                cited = tuple((word.line, cell, form) for form in (word.lemma, *word.variants))
                word.forms = cited + word.forms if cell == _SINGULAR else word.forms + cited


def add_headwords(headwords: list[Headword], collector: Collector) -> None:
    """Homonyms are numbered from 0 within a class, so the first meets its table from elsewhere."""
    for word in headwords:
        word.word_class = _class_of(word, collector)
        if not word.word_class:
            word.word_class = collector.default_class or UNKNOWN_CLASS
            if not collector.default_class:
                message = _("a word without a part of speech was put in class %(tag)s.")
                collector.remark(word.line, message % {"tag": word.word_class})
    seen: Counter[tuple[str, str]] = Counter()
    for word in sorted(headwords, key=lambda word: word.number):
        word.number = seen[word.lemma, word.word_class]
        seen[word.lemma, word.word_class] += 1
    del seen
    # A paradigm without any form would leave its words out of the analyzer.
    inflected = {(w.paradigm, w.word_class) for w in headwords if any(f[2] for f in w.forms)}
    inflected |= {(plan.name, plan.word_class) for plan in collector.context.paradigms}
    headwords.reverse()
    while headwords:  # each is let go once it is added
        word = headwords.pop()
        if word.paradigm and (word.paradigm, word.word_class) not in inflected:
            collector.remark(word.line, _("a paradigm in which no word has forms became a note."))
            word.paradigm, word.notes = "", (Note("paradigm", word.paradigm), *word.notes)
        _add(word, collector)


def _add(word: Headword, collector: Collector) -> None:
    tag, part, notes = word.word_class, word.part_of_speech, word.notes
    if tag == AFFIX_CLASS:
        collector.labels.setdefault(tag, _("affix"))
    if part not in ("", tag):
        own_name = part.replace(" ", "_") == tag
        if own_name or (is_plain_name(part) and collector.classes.tag(part) == tag):
            collector.labels.setdefault(tag, part if len(part) > 3 else "")
        else:
            notes = (Note("part of speech", part), *notes)
    glosses = word.glosses
    if not glosses and (meanings := [n for n in notes if n.label.startswith(("gloss", "defin"))]):
        label = min(meanings, key=lambda n: (n.label[-3:] != " en", n.label[0] != "g")).label
        glosses = tuple(note.text for note in notes if note.label == label)
        notes = tuple(note for note in notes if note.label != label)
    gloss = "; ".join(dict.fromkeys(filter(None, glosses)))
    collector.add(word.line, word.lemma, "", (), word.paradigm, tag, gloss, word.number)
    stems = word.stems(tag)
    collector.last.bound, collector.last.class_is_final = word.bound, True
    if stems or notes:
        collector.add_to_last(word.line, stems, notes)
    for line, cell, form in word.forms:
        state = State.NONEXISTENT if form is None else None
        full = collector.cells.completed(with_class(tag, cell))
        collector.add(
            line, word.lemma, form or "", full, word.paradigm, tag, "", word.number, state
        )
