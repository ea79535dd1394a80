"""What dictionaries share: entries with parts of speech, glosses, homonyms and some forms."""

from collections import Counter
from dataclasses import dataclass, field

from analyzers.formats.common.collector import Collector
from analyzers.formats.common.features import UNKNOWN_CLASS, class_tag, with_class
from analyzers.grammar.description import Cell, State
from analyzers.translation import gettext as _


@dataclass
class Headword:
    """One entry in one part of speech. In `forms`, "" is yet to be given and None is no form."""

    line: int
    lemma: str
    part_of_speech: str = ""
    number: int = 0  # the dictionary's own, among homonyms
    paradigm: str = ""
    glosses: list[str] = field(default_factory=list)
    forms: list[tuple[int, Cell, str | None]] = field(default_factory=list)


def is_bound(form: str) -> bool:
    return len(form) > 1 and (form[0] in "-=" or form[-1] in "-=")


def add_headwords(headwords: list[Headword], collector: Collector) -> None:
    """Homonyms are numbered from 0 within a class, so the first meets its table from elsewhere."""
    default = collector.default_class or UNKNOWN_CLASS
    classes = [class_tag(word.part_of_speech) or default for word in headwords]
    seen: Counter[tuple[str, str]] = Counter()
    homonyms = {}
    for index in sorted(range(len(headwords)), key=lambda index: headwords[index].number):
        key = headwords[index].lemma, classes[index]
        homonyms[index] = seen[key]
        seen[key] += 1
    # A paradigm without any form would leave its words out of the analyzer.
    inflected = {
        (word.paradigm, tag)
        for word, tag in zip(headwords, classes, strict=True)
        if any(form for _, _, form in word.forms)
    }
    for index, (word, tag) in enumerate(zip(headwords, classes, strict=True)):
        if word.part_of_speech not in ("", tag):
            collector.labels.setdefault(tag, word.part_of_speech)
        elif not word.part_of_speech and not collector.default_class:
            message = _("a word without a part of speech was put in class %(tag)s.")
            collector.remark(word.line, message % {"tag": tag})
        paradigm = word.paradigm if (word.paradigm, tag) in inflected else ""
        if paradigm != word.paradigm:
            collector.leave_out(word.line, _("a paradigm in which no word has forms was left out."))
        gloss, homonym = "; ".join(dict.fromkeys(filter(None, word.glosses))), homonyms[index]
        collector.add(word.line, word.lemma, "", (), paradigm, tag, gloss, homonym)
        for line, cell, form in word.forms:
            state = State.NONEXISTENT if form is None else None
            full = with_class(tag, cell)
            collector.add(line, word.lemma, form or "", full, paradigm, tag, "", homonym, state)
