"""The lines of a description file that state affixes, underlying stems and marks.

class V
  suffix 1 amos 1;PL
    for first
word contar V
  underlying cont
  marked first
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from analyzers import limits
from analyzers.formats.common.options import Problem, excerpt, mistake
from analyzers.grammar.description import Affix, Cell, Description, Lexeme, has_features
from analyzers.grammar.products import SubTable
from analyzers.grammar.sub_tables import count_cells
from analyzers.translation import gettext as _

Line = tuple[int, str, list[str]]  # number, keyword, values

_SIGNS = "-+=0∅Ø"  # which linguists write beside an affix, or for none


def _unescaped(feature: str) -> str:
    return feature.replace("%3B", ";").replace("%25", "%")


class Reader:
    def __init__(self, name: str) -> None:
        self._name = name
        self._affixes: dict[str, list[tuple[int, Affix]]] = {}  # by class, with their lines
        self._marks: dict[str, int] = {}  # the first line on which a word has each

    def features(self, line: int, text: str) -> Cell:
        found = tuple(map(_unescaped, text.split(";")))
        limits.FEATURES.check(len(found), self._name, line)
        if not all(found):
            raise mistake(self._name, line, _("a feature is empty. Write a cell like N;GEN;SG."))
        return found

    def table(self, line: int, categories: Sequence[str]) -> SubTable:
        """A category that starts with a semicolon may also be left out."""
        limits.FEATURES.check(len(categories), self._name, line)
        table = tuple(tuple(map(_unescaped, text.split(";"))) for text in categories)
        limits.CELLS.check(sum(map(len, table)), self._name, line)
        if not all(table[0]) or not all(value for values in table for value in values[1:]):
            raise mistake(self._name, line, _("a feature is empty. Write a cell like N;GEN;SG."))
        uses = Counter(value for values in table for value in values if value)
        if twice := next((value for value, times in uses.items() if times > 1), ""):
            message = _("`%(keyword)s` is here twice. Keep one.")
            raise mistake(self._name, line, message % {"keyword": twice})
        return table

    def affixes(self, word_class: str, block: Sequence[Line]) -> tuple[Affix, ...]:
        found: list[tuple[int, Affix]] = []
        for line, keyword, values in block:
            if keyword in ("prefix", "suffix"):
                found.append((line, self._affix(line, keyword, *values)))
                limits.AFFIXES.check(len(found), self._name, line)
            elif keyword in ("for", "optional"):
                if not found:
                    message = _("put `%(keyword)s` under the prefix or suffix that it belongs to.")
                    raise mistake(self._name, line, message % {"keyword": keyword})
                start, affix = found.pop()
                if values and affix.mark:
                    message = _("an affix is for one mark. State it again for another.")
                    raise mistake(self._name, line, message)
                affix = affix._replace(mark=values[0]) if values else affix._replace(optional=True)
                found.append((start, affix))
        self._affixes[word_class] = found
        return tuple(affix for _line, affix in found)

    def _affix(self, line: int, side: str, position: str, shape: str, *features: str) -> Affix:
        if not re.fullmatch("[1-9][0-9]{0,8}", position):
            message = _("a position is a number, and 1 is next to the stem: `suffix 1 lAr PL`.")
            raise mistake(self._name, line, message)
        limits.POSITIONS.check(int(position), self._name, line)
        limits.WORD_LENGTH.check(len(shape), self._name, line)
        named = self.features(line, ";".join(features)) if features else ()
        return Affix(int(position) * (-1 if side == "prefix" else 1), shape, named)

    def word(self, word: Lexeme, lines: Sequence[Line]) -> Lexeme:
        marks: dict[str, bool] = {}
        for line, keyword, (value,) in lines:
            limits.WORD_LENGTH.check(len(value), self._name, line)
            if not value:
                message = _("`%(keyword)s` has an empty value. Write one, or remove the line.")
                raise mistake(self._name, line, message % {"keyword": keyword})
            if keyword == "underlying" and word.underlying:
                message = _("`%(keyword)s` is here twice. Keep one.")
                raise mistake(self._name, line, message % {"keyword": keyword})
            if keyword == "underlying":
                word = replace(word, underlying=value)
            elif marks.setdefault(value, keyword == "marked") == (keyword == "marked"):
                self._marks.setdefault(value, line)
            else:
                message = _("the word is both marked and unmarked for %(mark)s. Keep one.")
                raise mistake(self._name, line, message % {"mark": excerpt(value)})
        return replace(word, marks=tuple(marks.items()))

    def review(self, description: Description) -> Iterator[Problem]:
        """What can have no effect, and so is probably a slip."""
        for group in (group for group in description.word_classes if group.affixes):
            words = (word for word in description.lexemes if word.word_class == group.name)
            spelt = {c for w in words for a in w.answers for form in a.forms for c in form}
            named = {affix.features for affix in group.affixes}
            idle = {f for f in named if not any(has_features(cell, f) for cell in group.cells)}
            idle = {f for f in idle if not (group.tables and count_cells(group, among=f))}
            for line, affix in self._affixes[group.name]:
                if group.cells and affix.features in idle:
                    message = _("no cell of the class has %s, so the affix is never used.")
                    yield Problem(self._name, line, message % excerpt(";".join(affix.features)))
                if signs := [c for c in affix.shape if c in _SIGNS and c not in spelt]:
                    message = _(
                        "the affix has %s, which is read as a letter, and no form has it. "
                        'Write an affix without a hyphen, and a zero as "".'
                    )
                    yield Problem(self._name, line, message % excerpt(signs[0]))
        used = {affix.mark for group in description.word_classes for affix in group.affixes}
        used.update(rule.mark for rule in description.minor_rules)
        for mark, line in self._marks.items():
            if mark not in used:
                message = _("no affix or minor rule is for the mark %s. Check its spelling.")
                yield Problem(self._name, line, message % excerpt(mark))
