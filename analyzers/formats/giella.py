"""GiellaLT's YAML tests: `niska+N+A+Pl: niskak`.

A list is variants, `[]` is no form, and `~form` is a form that must not be made. Every scalar is
a string, whatever YAML would make of `no` or `on`.
"""

import re
from collections import Counter
from dataclasses import dataclass, field

import yaml

from analyzers import limits
from analyzers.formats.common.collector import Collector
from analyzers.formats.common.decoding import normalize
from analyzers.formats.common.features import word_class_of
from analyzers.formats.common.options import Options, excerpt, mistake, tidy
from analyzers.grammar.description import Cell, Description, State
from analyzers.grammar.model import Grammar
from analyzers.translation import gettext as _

_PARTS_OF_SPEECH = frozenset(
    {"N", "V", "A", "Adv", "Pron", "Num", "Det", "Ipc", "Pcle", "Po", "Pr", "CC", "CS", "Interj"}
)
_PREFIX_TAG = re.compile(r"[A-Z]\w*/.+")
_HOMONYM = re.compile("Hom[0-9]{1,3}")
_SPELLING = re.compile("v[0-9]+")  # the tag of one of a lemma's spellings
_CONFIG = """\
Config:
  hfst:
    Gen: generator.hfst
    Morph: analyzer.hfst
"""


@dataclass(slots=True)
class _Node:
    """A mapping's children are its keys and values in turn, so that repeated keys survive."""

    line: int
    kind: type[yaml.Event]
    text: str = ""
    children: list["_Node"] = field(default_factory=list)

    @property
    def pairs(self) -> list[tuple["_Node", "_Node"]]:
        children = self.children if self.kind is yaml.MappingStartEvent else []
        return list(zip(children[::2], children[1::2], strict=True))


def read(text: str, collector: Collector, options: Options) -> None:
    try:
        documents = _parse(text.expandtabs(), collector.source)
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        cause = getattr(error, "problem", None) or _("a character that is not allowed")
        if "nesting" in cause:  # the scanner reads ahead, and may come to its own limit first
            raise limits.NESTING.error(collector.source) from None
        message = _("the YAML is broken (%(cause)s). Check the indentation and the quotes.")
        raise mistake(
            collector.source, mark.line + 1 if mark else 0, message % {"cause": cause}
        ) from None
    sections = [value for root in documents for key, value in root.pairs if key.text == "Tests"]
    if not sections:
        message = _("a Giella test file needs a `Tests:` section. Add it.")
        raise mistake(collector.source, 0, message)
    for section in sections:
        for title, test in section.pairs:
            if test.kind is not yaml.MappingStartEvent and (test.text or test.children):
                message = _("write `analysis: form` lines, indented under the name of a test.")
                collector.note(title.line, message, mistake=True)
            for key, value in test.pairs:
                _case(title.text, key, value, collector)


def _parse(text: str, name: str) -> list[_Node]:
    """From events, since the library's own trees are built by recursion and expand aliases."""
    stack = [_Node(0, yaml.StreamStartEvent)]
    events = yaml.parse(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader))
    for count, event in enumerate(events):
        line = event.start_mark.line + 1 if event.start_mark else 0
        limits.YAML_SIZE.check(count, name, line)
        if isinstance(event, yaml.AliasEvent):
            raise mistake(name, line, _("YAML aliases are not read. Put a form with * in quotes."))
        if isinstance(event, yaml.ScalarEvent):
            if re.search("[\0\ud800-\udfff]", event.value):
                message = _("an escape stands for no letter. Write the letter itself.")
                raise mistake(name, line, message)
            stack[-1].children.append(_Node(line, type(event), tidy(normalize(event.value, name))))
        elif isinstance(event, yaml.CollectionStartEvent):
            limits.NESTING.check(len(stack), name, line)
            stack[-1].children.append(_Node(line, type(event)))
            stack.append(stack[-1].children[-1])
        elif isinstance(event, yaml.CollectionEndEvent):
            stack.pop()
    return stack[0].children


def _case(title: str, key: _Node, value: _Node, collector: Collector) -> None:
    line = key.line
    if key.text.startswith("~"):
        return collector.leave_out(line, _("a forbidden analysis (~) was left out."))
    lemma, cell = _split_analysis(key.text, title)
    items = value.children if value.kind is yaml.SequenceStartEvent else [value]
    if not lemma or not cell or any(item.kind is not yaml.ScalarEvent for item in items):
        message = _("%(text)s was left out: write lemma+Tags: form.")
        return collector.leave_out(line, message % {"text": excerpt(key.text)}, each_line=True)
    homonym = 0
    if len(set(cell)) > 1 and (tag := next(filter(_HOMONYM.fullmatch, cell), "")):
        homonym, cell = max(int(tag[3:]) - 1, 0), tuple(each for each in cell if each != tag)
    word_class = cell[0] if cell[0] in _PARTS_OF_SPEECH else word_class_of(cell)
    if not items:
        collector.add(line, lemma, "", cell, "", word_class, "", homonym, State.NONEXISTENT)
    for item in items:
        if item.text.startswith("~"):
            collector.leave_out(item.line, _("a forbidden form (~) was left out."))
        else:
            collector.add(item.line, lemma, item.text, cell, "", word_class, "", homonym)
    return None


def _split_analysis(analysis: str, title: str) -> tuple[str, Cell]:
    """Tags before the lemma, as in `PV/e+nipâw+V+AI`, go after the others."""
    named = title.partition(" - ")[2]
    if "+" in named and analysis.startswith(f"{named}+"):
        parts, at = [named, *analysis[len(named) + 1 :].split("+")], 0
    else:
        parts = analysis.split("+")
        before = [i for i, part in enumerate(parts[1:]) if part in _PARTS_OF_SPEECH]
        at = next((i for i, part in enumerate(parts) if not _PREFIX_TAG.fullmatch(part)), 0)
        # Not every prefix tag has a slash (RdplW), but the lemma after one is in small letters.
        if (
            before
            and parts[at] != named
            and parts[before[0]].islower()
            and not _SPELLING.fullmatch(parts[before[0]])
        ):
            at = before[0] if parts[at][:1].isupper() else at
    tags = (tidy(tag.replace(";", ",")) for tag in parts[at + 1 :] + parts[:at])
    return tidy(parts[at]), tuple(filter(None, tags))


def dumps(description: Description, grammar: Grammar) -> str:
    """The evidence only: a test of a prediction would prove nothing."""
    fixed = {plan.name: plan.features for plan in description.paradigms}
    words = Counter((word.lemma, word.word_class) for word in description.lexemes if word.evidence)
    alike = {key for key, count in words.items() if count > 1}
    tests: dict[str, dict[str, dict[str, None]]] = {}
    for word in description.lexemes:
        entry = grammar.entry(word.key)
        features = fixed.get(entry.paradigm if entry else word.paradigm, ())
        homonym = [f"Hom{word.homonym + 1}"] * ((word.lemma, word.word_class) in alike)
        for cell, forms in word.evidence.items():
            analysis = "+".join([word.lemma, *homonym, *cell[:1], *features, *cell[1:]])
            test = tests.setdefault(f"{word.word_class} - {word.lemma}", {})
            test.setdefault(analysis, {}).update(dict.fromkeys(forms))
    about = filter(None, (description.name, description.credit, description.licence))
    lines = [f"# {_quote(tidy(text))[1:-1]}" for text in about]
    lines += [_CONFIG, "Tests:" if tests else "Tests: {}"]
    for title, test in tests.items():
        lines.append(f"  {_quote(title)}:")
        for analysis, variants in test.items():
            listed = ", ".join(map(_quote, variants))
            case = f"{_quote(analysis)}: {listed if len(variants) == 1 else f'[{listed}]'}"
            if any(text.startswith("~") for text in (analysis, *variants)):
                case = f"# {case} (left out, since ~ would forbid it)"
            lines.append(f"    {case}")
    return "\n".join(lines) + "\n"


def _quote(text: str) -> str:
    escaped = re.sub(r'["\\]', r"\\\g<0>", text)
    unprintable = r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]"
    return '"' + re.sub(unprintable, lambda found: f"\\u{ord(found[0]):04x}", escaped) + '"'
