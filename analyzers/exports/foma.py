"""An editable grammar for foma: the lexicon in lexc, and a script of named replace rules.

# t -> c / _ + i
define R1 "t" -> "c" || _ "[+]" "i" ;
"""

import re
from collections.abc import Iterable, Iterator, Sequence

from analyzers.exports import credit_lines, no_forms
from analyzers.exports.att import feature_symbols
from analyzers.exports.lexc import LISTED, PREFIX_END, SUFFIX_START, Lexc, Names, comment
from analyzers.fst.analyzer import Analyzer
from analyzers.fst.marks import FUSED, UNSTABLE, joining
from analyzers.grammar.alphabet import BOUNDARIES
from analyzers.grammar.explanation import explain_in_english
from analyzers.grammar.model import Grammar, LearnedRule
from analyzers.grammar.notation import show_rule
from analyzers.grammar.rules import (
    AFTER_PREFIX,
    EDGE,
    AnyOf,
    Boundary,
    Cascade,
    ContextItem,
    Part,
    Rule,
)

_BEHIND = {Part.SUFFIX: f'$"{SUFFIX_START}"', Part.STEM: f'[\\"{SUFFIX_START}"]*'}
_AHEAD = {Part.PREFIX: f'$"{PREFIX_END}"', Part.STEM: f'[\\"{PREFIX_END}"]* "{SUFFIX_START}" ?*'}


def write(analyzer: Analyzer) -> dict[str, str]:
    lexc, credit = Lexc(analyzer.grammar), credit_lines(analyzer)
    if not lexc.paradigms:
        raise no_forms()
    files = {"analyzer.lexc": lexc.lines(credit), "analyzer.foma": _script(analyzer, lexc, credit)}
    return {name: "".join(f"{line}\n" for line in lines) for name, lines in files.items()}


def _script(analyzer: Analyzer, lexc: Lexc, credit: Sequence[str]) -> Iterator[str]:
    grammar = analyzer.grammar
    yield from (comment(line, "#") for line in credit)
    yield "#\n# Spelling rules. `foma -f analyzer.foma` compiles them with analyzer.lexc."
    yield f'# "{PREFIX_END}" ends a prefix and "{SUFFIX_START}" starts a suffix.'
    yield "\nread lexc analyzer.lexc"
    yield "define Lexicon ;"
    learned: dict[Rule, LearnedRule] = {}
    for paradigm in lexc.paradigms:
        learned |= {item.rule: item for item in paradigm.rules if item.rule not in learned}
    writer = _RuleWriter(learned, grammar.alphabet.opened_marks)
    yield from writer.classes()
    yield "\n### Rules"
    numbers = {rule: f"R{number}" for number, rule in enumerate(learned, 1)}
    for rule, item in learned.items():
        yield "\n" + comment(show_rule(rule, grammar.alphabet), "#")
        yield comment(explain_in_english(rule), "#")
        for example in item.examples[:2]:
            yield comment(f"{example.before} > {example.after} ({example.form})", "#")
        yield f"define {numbers[rule]} {writer.rule(rule)} ;"
    yield "\n### Each paradigm's words, with its rules in order\n"
    yield "define Words(Mark) Lexicon .o. [Mark:0 ?*] ;"
    if lexc.ties:
        yield "# A prefix goes only with the endings that have its mark."
        yield "define Tied(Mark) Mark:0 ?* Mark:0 ;"
    if any(rule.features for rule in learned):
        yield "# A rule that applies only to the forms whose analysis matches Cells."
        yield "define Only(Forms, Cells, Rule) [Cells .o. Forms .o. Rule] | [~Cells .o. Forms] ;"
    parts = []
    for paradigm in lexc.paradigms:
        parts.append(name := f"Paradigm{lexc.names[paradigm.name]}")
        expression = f"Words({_symbol(lexc.mark(paradigm))})"
        yield ""
        if paradigm.has_prefixes:
            ties = dict.fromkeys(lexc.ties[lexc.prefix(slot)] for slot in paradigm.slots)
            tied = "\n    | ".join(f"Tied({_symbol(tie)})" for tie in ties)
            expression += f" .o. [{tied}]"
        for rule in (item.rule for item in paradigm.rules):
            if not rule.features:
                expression += f" .o. {numbers[rule]}"
            elif any(rule.applies_in(slot.cell) for slot in paradigm.slots):
                cells = " & ".join(f"${_symbol('+' + feature)}" for feature in rule.features)
                yield f"define {name} {expression} ;"
                expression = f"Only({name}, [{cells}], {numbers[rule]})"
        yield f"define {name} {expression} ;"
    parts += [f"Words({_symbol(LISTED)})"] * bool(lexc.listed)
    yield from _spelling(analyzer, lexc, parts)


class _RuleWriter:
    def __init__(self, rules: Iterable[Rule], opened_marks: Sequence[str]) -> None:
        self._passed = "".join(f" | {_symbol(mark)}" for mark in opened_marks)
        items = (item for rule in rules for item in (*rule.left, *rule.right))
        named = dict.fromkeys((i.name, i.letters) for i in items if isinstance(i, AnyOf) and i.name)
        names, usual = Names(), {"V": "Vowel", "C": "Consonant"}
        self._names = {key: names.new(usual.get(key[0], f"Class{key[0].title()}")) for key in named}

    def classes(self) -> Iterator[str]:
        yield f'\n### Classes\n\ndefine Boundary "{PREFIX_END}" | "{SUFFIX_START}" ;'
        for (_, letters), name in self._names.items():
            yield f"define {name} {_any_of(letters)} ;"

    def rule(self, rule: Rule) -> str:
        # A target that can overlap itself needs the left-to-right arrow to be unambiguous.
        overlaps = any(rule.target[:n] == rule.target[-n:] for n in range(1, len(rule.target)))
        change = [_run(rule.target) or "[..]", "@->" if overlaps else "->"]
        change.append(_run(rule.replacement) or "0")
        left = self._context(rule.left, _BEHIND.get(rule.part, ""), left=True)
        right = self._context(rule.right, _AHEAD.get(rule.part, ""), left=False)
        if left or right:
            change += ["//" if rule.spreads else "||", left, "_", right]
        return " ".join(filter(None, change))

    def _context(self, items: Sequence[ContextItem], condition: str, left: bool) -> str:
        """`condition` must hold of everything from the change to the word's edge."""
        if not condition:
            return " ".join(map(self._item, items))
        inner = [self._item(item) for item in items if item != EDGE]
        rest = [] if EDGE in items else ["?*"]
        whole = " ".join([*rest, *inner] if left else [*inner, *rest]) or "0"
        both = f"[[{whole}] & [{condition}]]" if items else f"[{condition}]"
        return f".#. {both}" if left else f"{both} .#."

    def _item(self, item: ContextItem) -> str:
        if isinstance(item, str):
            return _symbol(item)
        if isinstance(item, Boundary):
            return {EDGE: ".#.", AFTER_PREFIX: f'"{PREFIX_END}"'}.get(item, f'"{SUFFIX_START}"')
        letters = self._names.get((item.name, item.letters)) or _any_of(item.letters)
        return f"[{letters} | Boundary{self._passed}]*" if item.starred else letters


def _spelling(analyzer: Analyzer, lexc: Lexc, parts: Sequence[str]) -> Iterator[str]:
    """From the rules' symbols to the ones that flookup reads."""
    characters = analyzer.transducer.characters
    raw = _written_with_marks(analyzer.grammar, lexc)
    alphabet = analyzer.grammar.alphabet
    pattern = re.compile(_after(joining({*"".join(raw)}, alphabet)))
    unstable = {run for form in raw for run in pattern.findall(form)}
    composed = {run: alphabet.compose(run) for run in unstable}
    words = [*map(alphabet.compose, raw), *(entry.lemma for entry in analyzer.grammar.entries)]
    words += [form for *_, form in lexc.listed]
    clusters = {run for word in words for run in re.findall(f".[{FUSED}]+", word)}
    tags = {f"+{feature}": feature_symbols(feature, characters) for feature in lexc.features}
    steps = {
        "Letters": (
            "Long letters become their characters.",
            [([letter], list(letter)) for letter in lexc.long_letters],
        ),
        "Compose": (
            "Unicode normalization (NFC), where an affix or a rule brings a mark to a letter.",
            [(list(run), list(whole)) for run, whole in composed.items() if whole != run],
        ),
        "Fuse": (
            "flookup reads a letter and its combining marks as one symbol. List any new ones here.",
            [(list(run), [run]) for run in clusters],
        ),
        "Tags": (
            "A feature that a word might contain must not be one symbol.",
            [([tag], symbols) for tag, symbols in tags.items() if symbols != [tag]],
        ),
    }
    yield "\n### Spelling out\n"
    for name, (reason, changes) in steps.items():
        longest_first = sorted(changes, key=lambda change: (-len(change[0]), change))
        rules = [f"[{_run(old)} -> {_run(new)}]" for old, new in longest_first]
        if rules:
            yield f"# {reason}\ndefine {name} " + "\n    .o. ".join(rules) + " ;"
    yield "define Forms " + "\n    | ".join(parts) + " ;"
    upper = [f"{name}.i" for name in ("Tags", "Fuse", "Letters") if steps[name][1]]
    lower = [name for name in ("Letters", "Compose", "Fuse") if steps[name][1]]
    # The innermost compositions come first, so that each step meets only real words.
    yield "define Forms " + " .o. ".join(["Forms", "[Boundary -> 0]", *lower]) + " ;"
    yield from (f"define Forms {name} .o. Forms ;" for name in reversed(upper))
    yield "\nregex Forms ;"
    yield "# Passing through text drops unused symbols, which flookup would still split words by."
    yield "write att analyzer.att\nclear stack\nread att analyzer.att\nsave stack analyzer.bin"


def _written_with_marks(grammar: Grammar, lexc: Lexc) -> set[str]:
    """The derived forms, before normalization, of each paradigm that has a mark anywhere."""
    alphabet, found = grammar.alphabet, set()
    unbounded = dict.fromkeys(map(ord, BOUNDARIES))
    for paradigm in lexc.paradigms:
        stems = [stem for entry in lexc.members[paradigm.name] for stem in entry.stems]
        shared = [slot.prefix + slot.suffix for slot in paradigm.slots]
        shared += [letter for item in paradigm.rules for letter in item.rule.replacement]
        everywhere = _has_marks("".join(shared)) or alphabet != alphabet.as_written
        cascade = Cascade([item.rule for item in paradigm.rules], alphabet)
        stems = [stem for stem in stems if everywhere or _has_marks(stem.text)]
        for index, slot in enumerate(paradigm.slots):
            lexical = [paradigm.lexical(s.text, slot, alphabet) for s in stems if index in s.slots]
            packed = cascade("\n".join(lexical), slot.cell).translate(unbounded) if lexical else ""
            found.update("".join(alphabet.unpack_letters(packed)).split("\n"))
    return found


def _has_marks(text: str) -> bool:
    return bool(UNSTABLE.search(text) or re.search(f"[{FUSED}]", text))


def _after(marks: Sequence[str]) -> str:
    return f".[{''.join(sorted(set(marks)))}]+" if marks else "(?!)"


def _any_of(letters: Sequence[str]) -> str:
    return f"[{' | '.join(map(_symbol, letters))}]" if letters else "[~[?*]]"


def _run(letters: Sequence[str]) -> str:
    return " ".join(map(_symbol, letters))


def _symbol(text: str) -> str:
    """Quoted, except that quotes have no way to hold a quote or a backslash."""
    if '"' in text or "\\" in text:
        return "".join(c if c.isascii() and c.isalpha() else f"%{c}" for c in text)
    return f'"{text}"'
