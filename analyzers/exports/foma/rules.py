"""Rules as foma's replace rules: `t -> c / _ + i` is `t -> c || _ "[+]" i`."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from analyzers.exports.foma.names import PREFIX_END, SUFFIX_START, Names, any_of, run, symbol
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

# Contexts that also say something of all that lies between the change and the word's edge.
_CONDITIONS = {
    "InStem": f'~$"{SUFFIX_START}"',
    "InSuffix": f'$"{SUFFIX_START}"',
    "InPrefix": f'$"{PREFIX_END}"',
    "PastPrefix": f'~$"{PREFIX_END}"',
}
_ON_THE_LEFT = ("InStem", "InSuffix")
RESERVED = (*_CONDITIONS, "Skip")


def name_for(rule: Rule) -> str:
    old, new = ("".join(letters).upper() for letters in (rule.target, rule.replacement))
    return f"{old}to{new}" if old and new else f"Drop{old}" if old else f"Add{new}"


class RuleWriter:
    def __init__(
        self, rules: Iterable[Rule], opened_marks: Sequence[str], prefixing: bool, names: Names
    ) -> None:
        self._opened, self._prefixing, rules = opened_marks, prefixing, list(rules)
        items = [i for rule in rules for i in (*rule.left, *rule.right) if isinstance(i, AnyOf)]
        self._starred = any(item.starred for item in items)
        usual = {"V": "Vowel", "C": "Cons", "?": "Sound", "": "Set"}
        self._names = {
            (name, letters): names.new(usual.get(name, f"Class{name.title()}"))
            for (name, letters), uses in Counter((i.name, i.letters) for i in items).items()
            if name or (uses > 1 and len(letters) > 2)
        }
        self._conditions = {name for rule in rules for name in self._parts(rule)}

    def definitions(self) -> Iterator[str]:
        for (_, letters), name in self._names.items():
            yield f"define {name} {any_of(letters)} ;"
        if self._starred:
            passed = " | ".join(["Class", "Boundary", *map(symbol, self._opened)])
            yield f"# Any run of a class, across boundaries.\ndefine Skip(Class) [{passed}]* ;"
        if self._conditions - {""}:
            yield "# A context, where the change must also lie in one part of the word."
        for name, condition in _CONDITIONS.items():
            if name in self._conditions:
                left, right = (".#. [?* ", "]") if name in _ON_THE_LEFT else ("[", "] .#.")
                rest = "" if name in _ON_THE_LEFT else " ?*"
                yield f"define {name}(Context) {left}Context{rest} & {condition}{right} ;"

    def rule(self, rule: Rule, condition: str) -> str:
        """`condition` is on the tags that follow the word."""
        # An insertion that is tied to no letter would also happen among the tags.
        is_tied = rule.target or any(
            not (item == EDGE or (isinstance(item, AnyOf) and item.starred))
            for item in (*rule.left, *rule.right)
        )
        if is_tied and not condition:
            return self._change(rule, "End")
        return f"If({condition or '?*'}, {self._change(rule, '.#.')})"

    def _change(self, rule: Rule, end: str) -> str:
        # A target that can overlap itself needs the left-to-right arrow to be unambiguous.
        overlaps = any(rule.target[:n] == rule.target[-n:] for n in range(1, len(rule.target)))
        change = [run(rule.target) or "[..]", "@->" if overlaps else "->"]
        change.append(run(rule.replacement) or "0")
        behind, ahead = self._parts(rule)
        left = " ".join([".#."] * (EDGE in rule.left) + self._context(rule.left, behind))
        right = " ".join(self._context(rule.right, ahead) + [end] * (EDGE in rule.right))
        if left or right:
            change += ["//" if rule.spreads else "||", left, "_", right]
        return " ".join(filter(None, change))

    def _parts(self, rule: Rule) -> tuple[str, str]:
        """The conditions on either side that the contexts do not imply."""
        if rule.part == Part.STEM:
            return "InStem", "PastPrefix" * self._prefixing
        in_suffix = rule.part == Part.SUFFIX and BEFORE_SUFFIX not in rule.left
        in_prefix = rule.part == Part.PREFIX and AFTER_PREFIX not in rule.right
        return "InSuffix" * in_suffix, "InPrefix" * in_prefix

    def _context(self, items: Sequence[ContextItem], condition: str) -> list[str]:
        """Without the word's edge."""
        parts = [self._item(item) for item in items if item != EDGE]
        if not condition:
            return parts
        inner = " ".join(parts) or "0"
        return [
            f"[{inner} & {_CONDITIONS[condition]}]" if EDGE in items else f"{condition}({inner})"
        ]

    def _item(self, item: ContextItem) -> str:
        if isinstance(item, str):
            return symbol(item)
        if isinstance(item, Boundary):
            return symbol(PREFIX_END if item == AFTER_PREFIX else SUFFIX_START)
        letters = self._names.get((item.name, item.letters)) or any_of(item.letters)
        return f"Skip({letters})" if item.starred else letters
