"""The one notation in which rules are shown, written and stored.

    st -> śc / _ + i
    0 -> i / {g, k} + _ e
    e -> a / [back] C* + ?* _
    ı -> u / {o, u} C* _ ; in suffix; spreading
    a -> ä / _ C* + ; if PL

`0` is nothing, `#` the word's edge, `-` the end of a prefix and `+` the start of a suffix. A letter
that would read as notation is quoted, and a lone combining mark sits on a dotted circle.
An operation on a stem has no arrow:

    copy word "-" ; if PL
    copy start CV ; if FUT
    pattern ·u·i· ; if PASS
"""

import re
import unicodedata
from dataclasses import dataclass, replace

from analyzers.errors import MorphloomError
from analyzers.grammar.alphabet import Alphabet, nfc
from analyzers.grammar.operations import ROOT, Kind, Operation
from analyzers.grammar.rules import (
    AFTER_PREFIX,
    BEFORE_SUFFIX,
    EDGE,
    AnyOf,
    Boundary,
    ContextItem,
    Part,
    Rule,
)
from analyzers.translation import gettext as _

MAX_LENGTH = 2000
_BUILT_IN = tuple(Alphabet().built_in_classes)
_CARRIER = "◌"
_ARROWS = ("->", "→", ">")
_SIGNS = r'\s"\\/_+\-#*{}\[\],;>→∅'
_TOKEN = re.compile(rf'(?P<quoted>"(?:[^"\\]|\\.)+")|(?P<word>[^{_SIGNS}]+)|(?P<sign>->|\S)')
_BOUNDARIES = {boundary.sign: boundary for boundary in (EDGE, AFTER_PREFIX, BEFORE_SUFFIX)}


class NotationError(MorphloomError):
    def __init__(self, problem: str, column: int) -> None:
        super().__init__(
            _("Column %(column)d: %(problem)s") % {"column": column, "problem": problem}
        )
        self.problem = problem
        self.column = column  # from 1


def show_change(change: Rule | Operation, alphabet: Alphabet) -> str:
    """A rule in its notation, or an operation as `copy start CV ; if FUT`."""
    if isinstance(change, Rule):
        return show_rule(change, alphabet)
    shape = change.shape and (_quote if change.kind == Kind.COPY_WORD else _show_name)(change.shape)
    condition = f"; if {' '.join(map(_show_name, change.features))}" * bool(change.features)
    return " ".join(filter(None, [change.kind, shape, condition]))


def show_rule(rule: Rule, alphabet: Alphabet) -> str:
    text = f"{_show_run(rule.target, alphabet)} -> {_show_run(rule.replacement, alphabet)}"
    if rule.left or rule.right:
        text += " / " + " ".join([*map(_show_item, rule.left), "_", *map(_show_item, rule.right)])
    conditions = [
        f"in {rule.part}" if rule.part != Part.WORD else "",
        "spreading" if rule.spreads else "",
        " ".join(["if", *map(_show_name, rule.features)]) if rule.features else "",
    ]
    return f"{text} ; {'; '.join(filter(None, conditions))}" if any(conditions) else text


def _show_run(letters: tuple[str, ...], alphabet: Alphabet) -> str:
    shown = [_show_letter(letter) for letter in letters]
    joined = "".join(letters)
    if shown == list(letters) and alphabet.split(nfc(joined)) == letters:
        return joined or "0"
    return " ".join(shown)


def _show_item(item: ContextItem) -> str:
    if isinstance(item, Boundary):
        return item.sign
    if isinstance(item, str):
        return _show_letter(item)
    if item.name:
        shown = item.name if item.name in _BUILT_IN else f"[{_show_name(item.name)}]"
    else:
        shown = "{" + ", ".join(map(_show_letter, item.letters)) + "}"
    return shown + "*" * item.starred


def _show_letter(letter: str) -> str:
    if letter in ("0", *_BUILT_IN) or _CARRIER in letter or _show_name(letter) != letter:
        return _quote(letter)
    return _CARRIER + letter if unicodedata.category(letter[0]).startswith("M") else letter


def _show_name(name: str) -> str:
    return _quote(name) if re.search(f"[{_SIGNS}]", name) else name


def _quote(text: str) -> str:
    return '"' + re.sub(r'["\\]', r"\\\g<0>", text) + '"'


def parse_rule(text: str, alphabet: Alphabet) -> Rule:
    return _Parser(text, alphabet).rule()


def parse_change(text: str, alphabet: Alphabet) -> Rule | Operation:
    """The inverse of `show_change`."""
    parser = _Parser(text, alphabet)
    return parser.operation() if parser.at_operation else parser.rule()


def parse_stem_change(text: str, alphabet: Alphabet) -> Rule | Operation:
    """A minor rule, which applies in the stem whether or not it says so."""
    change = parse_change(text, alphabet)
    if isinstance(change, Operation):
        return change
    if change.part not in (Part.WORD, Part.STEM):
        column = text.rfind(change.part) + 1
        raise NotationError(_("a minor rule can change only the stem."), column)
    return replace(change, part=Part.STEM)


@dataclass(frozen=True)
class _Token:
    kind: str
    text: str
    column: int


class _Parser:
    def __init__(self, text: str, alphabet: Alphabet) -> None:
        if len(text) > MAX_LENGTH:
            message = _("a rule can have at most %(limit)s characters.")
            raise NotationError(message % {"limit": MAX_LENGTH}, MAX_LENGTH + 1)
        self._alphabet, text = alphabet, nfc(text)
        found = [_Token(m.lastgroup or "", m[0], m.start() + 1) for m in _TOKEN.finditer(text)]
        self._tokens = [_Token("end", "", len(text) + 1), *reversed(found)]

    def rule(self) -> Rule:
        target = self._run(_("the letters that change, or 0 for an insertion"))
        if not self._take(*_ARROWS):
            raise self._expected(_("an arrow, ->"))
        column = self._next.column
        rule = Rule(target, self._run(_("the letters they become, or 0 for a deletion")))
        if rule.target == rule.replacement:
            raise NotationError(_("this rule changes nothing."), column)
        if self._take("/"):
            left = self._context(edge_at=0)
            if not self._take("_"):
                raise self._expected(_("_, which marks the place of the change"))
            rule = replace(rule, left=left, right=self._context(edge_at=-1))
        if not (rule.target or rule.left or rule.right):
            raise self._expected(_("a context that says where to insert, such as / k + _ e"))
        while self._take(";"):
            rule = self._condition(rule)
        if self._next.kind != "end":
            raise self._expected(_("the end of the rule"))
        return rule

    @property
    def at_operation(self) -> bool:
        has_arrow = any(token.text in _ARROWS for token in self._tokens)
        return not has_arrow and self._next.text in ("copy", Kind.PATTERN)

    def operation(self) -> Operation:
        name = self._text()
        if name == "copy":
            name = f"copy {self._next.text}"
            if not self._take("word", "start", "end"):
                raise self._expected(_("“word”, “start” or “end”"))
        kind, column = Kind(name), self._next.column
        shape = self._text() if self._at_text else ""
        if kind == Kind.PATTERN and ROOT not in shape:
            problem = _("a pattern has a · for each consonant of the stem, as in ·u·i·.")
            raise NotationError(problem, column)
        if kind in (Kind.COPY_START, Kind.COPY_END) and not re.fullmatch("[CV]+", shape):
            raise NotationError(_("say what is copied with C and V, as in CV."), column)
        features: list[str] = []
        while self._take(";"):
            if not self._take("if"):
                raise self._expected(_("“if”"))
            features += self._names(_("a feature"))
        if self._next.kind != "end":
            raise self._expected(_("the end of the rule"))
        return Operation(kind, shape, tuple(features))

    def _run(self, what: str) -> tuple[str, ...]:
        if self._take("0", "∅"):
            return ()
        letters: list[str] = []
        while self._at_text:
            letters += self._letters()
        if not letters:
            raise self._expected(what)
        return tuple(letters)

    def _context(self, edge_at: int) -> tuple[ContextItem, ...]:
        items: list[ContextItem] = []
        edges = []
        while True:
            token = self._next
            if self._take(*_BOUNDARIES):
                items.append(_BOUNDARIES[token.text])
                if items[-1] == EDGE:
                    edges.append((len(items) - 1, token.column))
            elif self._take("{"):
                items.append(self._set())
            elif self._take("["):
                items.append(self._declared_class())
            elif token.kind == "word":
                items += [self._class_or_letter(letter) for letter in self._letters()]
            elif token.kind == "quoted":
                items += self._letters()
            elif self._take("*"):
                if not items or not isinstance(items[-1], AnyOf):
                    raise NotationError(_("* goes after a class, as in C*."), token.column)
                items[-1] = replace(items[-1], starred=True)
            else:
                break
        for index, column in edges:
            if index != edge_at % len(items):
                raise NotationError(_("# is the word's edge, so nothing lies beyond it."), column)
        return tuple(items)

    def _class_or_letter(self, letter: str) -> ContextItem:
        classes = self._alphabet.built_in_classes
        return AnyOf(classes[letter], letter) if letter in classes else letter

    def _set(self) -> AnyOf:
        letters: set[str] = set()
        while self._at_text:
            letters.update(self._letters())
            self._take(",")
        if not letters or not self._take("}"):
            raise self._expected(_("a letter or }") if letters else _("a letter"))
        return AnyOf(tuple(sorted(letters)))

    def _declared_class(self) -> AnyOf:
        column = self._next.column
        name = " ".join(self._names(_("the name of a class")))
        classes = {group.name: group.letters for group in self._alphabet.classes}
        if name not in classes:
            known = ", ".join(classes) or _("none yet")
            message = _("the alphabet has no class “%(name)s” (it has %(known)s).")
            raise NotationError(message % {"name": name, "known": known}, column)
        if not self._take("]"):
            raise self._expected("]")
        return AnyOf(tuple(sorted(classes[name])), name)

    def _condition(self, rule: Rule) -> Rule:
        column = self._next.column
        if self._take("if"):
            return replace(
                rule, features=tuple(sorted({*rule.features, *self._names(_("a feature"))}))
            )
        if self._take("spreading"):
            if not rule.target:
                raise NotationError(_("an insertion cannot spread."), column)
            return replace(rule, spreads=True)
        if not self._take("in"):
            raise self._expected(_("“in”, “if” or “spreading”"))
        part = self._next.text
        if not self._take(*Part):
            raise self._expected(_("“prefix”, “stem” or “suffix”"))
        return replace(rule, part=Part(part))

    def _names(self, what: str) -> list[str]:
        names = []
        while self._at_text:
            names.append(self._text())
        if not names:
            raise self._expected(what)
        return names

    def _letters(self) -> tuple[str, ...]:
        token = self._next
        if token.text == "0":
            message = _('0 means nothing and stands alone; the letter is "0".')
            raise NotationError(message, token.column)
        text = self._text()
        return self._alphabet.split(text.replace(_CARRIER, "") if token.kind == "word" else text)

    def _text(self) -> str:
        token = self._tokens.pop()
        return re.sub(r"\\(.)", r"\1", token.text[1:-1]) if token.kind == "quoted" else token.text

    @property
    def _next(self) -> _Token:
        return self._tokens[-1]

    @property
    def _at_text(self) -> bool:
        return self._next.kind in ("word", "quoted")

    def _take(self, *texts: str) -> bool:
        found = self._next.text in texts
        if found:
            self._tokens.pop()
        return found

    def _expected(self, what: str) -> NotationError:
        found = f"“{self._next.text}”" if self._next.text else _("the end")
        message = _("expected %(what)s, but found %(found)s.")
        return NotationError(message % {"what": what, "found": found}, self._next.column)
