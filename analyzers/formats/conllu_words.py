"""Read the words of a CoNLL-U treebank as partly filled tables, with its tags as they stand."""

import re
from dataclasses import replace

from analyzers.formats.common.collector import Collector
from analyzers.formats.common.decoding import lines_of
from analyzers.formats.common.dictionary import Headword
from analyzers.formats.common.features import UNKNOWN_CLASS, parse_cell, with_class
from analyzers.formats.common.fields import Use
from analyzers.formats.common.options import Options, tidy
from analyzers.formats.treebank import Row
from analyzers.grammar.alphabet import Alphabet
from analyzers.translation import gettext as _

_NOT_A_WORD = re.compile(r"\d+[-.]\d+")  # a token of several words, or an empty node


def read(text: str, collector: Collector, options: Options) -> None:
    declared = collector.context.alphabet
    alphabet = replace(declared, letters=(*declared.letters, *set(text)))
    seen: set[str] = set()
    for line, content in enumerate(lines_of(text), 1):
        columns = content.strip().split("\t")
        if not columns[0] or columns[0][0] == "#" or _NOT_A_WORD.fullmatch(columns[0].strip()):
            continue
        if len(columns) != 10 or not columns[0].strip().isdigit():
            message = _(
                "a word in CoNLL-U has a number and nine more columns, with tabs between. Correct "
                "the line, or remove it."
            )
            collector.note(line, message, mistake=True)
            continue
        row = Row(*map(tidy, columns))
        form, lemma, tag, features, misc = row.form, row.lemma, row.upos, row.feats, row.misc
        if tag in ("PUNCT", "SYM"):
            collector.leave_out(line, _("punctuation or a symbol was left out."))
        elif lemma in ("_", "") or form in ("_", ""):
            collector.leave_out(line, _("a word without a lemma or a form was left out."))
        elif "Typo=Yes" in features or "Foreign=Yes" in features:
            collector.leave_out(line, _("a word marked as a typo or as foreign was left out."))
        elif (token := "\t".join((form, lemma, tag, features, misc))) not in seen:
            seen.add(token)
            if lemma.islower() and not form.islower():
                form = _lower(form, lemma, alphabet)
                collector.remark(line, _("a form of a lower-case lemma was put in lower case."))
            word = _other_columns(row, Headword(line, lemma, tag.strip("_")), collector)
            tag = word.part_of_speech.replace(";", "_") or collector.default_class or UNKNOWN_CLASS
            named = sorted(parse_cell(features.strip("_"), "|;"), key=str.lower)
            gloss = "; ".join(word.glosses)
            collector.add(line, lemma, form, (tag, *named), word.paradigm, tag, gloss)
            if word.notes or word.variants or word.irregular:
                collector.add_to_last(line, word.stems(tag), word.notes)
            for _line, cell, other in word.written:
                collector.add(line, lemma, other, with_class(tag, cell), word.paradigm, tag)


def _other_columns(row: Row, word: Headword, collector: Collector) -> Headword:
    """What a treebank says of a token beside its form and its features."""
    word.take(collector, word.line, "XPOS", row.xpos.strip("_"))
    for pair in row.misc.strip("_").split("|"):
        name, equals, text = pair.partition("=")
        name, text = (name, text) if equals else ("MISC", pair)
        if not name.startswith("Space"):
            word.take(
                collector, word.line, name, text, Use.GLOSS if name == "Gloss" else Use.IGNORE
            )
    return word


def _lower(form: str, lemma: str, alphabet: Alphabet) -> str:
    """The lemma shows which small letter a capital stands for, where languages differ (I, ı)."""
    pairs = enumerate(zip(form, lemma, strict=False))
    unlike = (at for at, (big, small) in pairs if big not in (small, small.upper()))
    shared = next(unlike, min(len(form), len(lemma)))
    return alphabet.lower(lemma[:shared] + form[shared:])
