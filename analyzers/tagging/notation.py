"""The notation of contextual rules, one to a line.

    choose N&COUNT over N&DEF / NUM ADJ* _
    choose INTJ&"oh" / # _ ","
    remove V / DET? _

As in spelling rules, `_` is the place of the word and `#` an edge. docs/tagging.md has the rest.
"""

import re
from typing import NamedTuple

from analyzers.errors import MorphloomError
from analyzers.grammar.alphabet import nfc
from analyzers.grammar.notation import MAX_LENGTH, NotationError
from analyzers.tagging.rules import ContextRule, Neighbour, Pattern, Subject, Test
from analyzers.translation import gettext as _

_TOKEN = re.compile(
    r"""(?P<form>"(?:[^"\\]|\\.)+")|(?P<lemma><(?:[^>\\]|\\.)+>)"""
    r"""|(?P<name>(?:[^\s"<>&|!?*\\]|\\.)+)|(?P<sign>\S)"""
)
_RESERVED = ("/", "_", "#", "over")
_SUBJECTS = {"form": Subject.FORM, "lemma": Subject.LEMMA, "name": Subject.FEATURE}


class RuleError(NotationError):
    """A mistake in a list of rules. The message repeats the line and points at the column."""

    def __init__(self, error: NotationError, name: str, line: int, text: str) -> None:
        place = _("%(source)s, line %(line)d, column %(column)d")
        place %= {"source": name, "line": line, "column": error.column}
        MorphloomError.__init__(
            self,
            f"{place}: {error.problem}\n"
            f"  {text[:MAX_LENGTH].expandtabs(1)}\n  {'^':>{error.column}}",
        )
        self.problem, self.column, self.line = error.problem, error.column, line


class _Token(NamedTuple):
    kind: str
    text: str
    column: int


def parse_rules(text: str, name: str = "") -> list[ContextRule]:
    """Blank lines, and lines that start with `#`, are passed over."""
    rules = []
    for number, line in enumerate(nfc(text).split("\n"), 1):
        if line.strip() and not line.lstrip().startswith("#"):
            try:
                rules.append(_Parser(line.rstrip()).rule(number))
            except NotationError as error:
                raise RuleError(error, name or _("The rules"), number, line) from None
    return rules


class _Parser:
    def __init__(self, line: str) -> None:
        if len(line) > MAX_LENGTH:
            message = _("a rule may have at most %(limit)s characters.")
            raise NotationError(message % {"limit": MAX_LENGTH}, MAX_LENGTH)
        self._line = line
        found = [_Token(t.lastgroup or "", t[0], t.start() + 1) for t in _TOKEN.finditer(line)]
        self._tokens = [_Token("end", "", len(line) + 1), *reversed(found)]

    def rule(self, number: int) -> ContextRule:
        removes = self._take("remove")
        if not removes and not self._take("choose"):
            raise self._error(_("start the rule with `choose` or `remove`."))
        target = self._pattern()
        rivals = self._pattern() if not removes and self._take("over") else None
        left: tuple[Neighbour, ...] = ()
        right: tuple[Neighbour, ...] = ()
        if self._take("/"):
            left = self._context(before=True)
            if not self._take("_"):
                raise self._error(
                    _("the context needs `_`, set off by spaces, for the word itself.")
                )
            right = self._context(before=False)
            if self._next.text:
                raise self._error(_("the context has one `_`, and `#` only at its two ends."))
        elif self._next.text:
            raise self._error(_("join features with `&`, or start the context with ` / `."))
        return ContextRule(self._line.strip(), number, target, removes, rivals, left, right)

    def _context(self, before: bool) -> tuple[Neighbour, ...]:
        found = [Neighbour(None)] if before and self._take("#") else []
        while self._next.text not in ("", "_") and (before or self._next.text != "#"):
            found.append(Neighbour(self._pattern(), self._take("?"), self._take("*")))
        return (*found, Neighbour(None)) if not before and self._take("#") else tuple(found)

    def _pattern(self) -> Pattern:
        alternatives = [[self._test()]]
        while self._next.text in ("&", "|"):
            if self._tokens.pop().text == "|":
                alternatives.append([])
            alternatives[-1].append(self._test())
        return Pattern(tuple(map(tuple, alternatives)))

    def _test(self) -> Test:
        negated = self._take("!")
        kind, text = self._next.kind, self._next.text
        if text in ('"', "<"):
            closing = text.replace("<", ">")
            message = _("this `%(text)s` needs some text and a closing `%(closing)s`.")
            raise self._error(message % {"text": text, "closing": closing})
        if text == "#":
            raise self._error(_("`#` is the sentence's edge, so it starts or ends the context."))
        if kind not in _SUBJECTS or text in _RESERVED:
            raise self._error(_('a feature, a "form" or a <lemma> is needed here.'))
        self._tokens.pop()
        if text == ".":
            return Test(Subject.ANY, "", negated)
        value = re.sub(r"\\(.)", r"\1", text if kind == "name" else text[1:-1])
        return Test(_SUBJECTS[kind], value, negated)

    @property
    def _next(self) -> _Token:
        return self._tokens[-1]

    def _take(self, text: str) -> bool:
        return self._next.text == text and bool(self._tokens.pop())

    def _error(self, problem: str) -> NotationError:
        return NotationError(problem, self._next.column)
