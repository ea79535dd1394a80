"""A Hunspell dictionary that accepts the analyzer's forms.

Hunspell has no rewrite rules, so their effects go into its affixes: *bilet* and *akcent* share a
class in which `-t` is stripped and `-cie` added. A word's forms are first divided by prefix;
prefixes that take the same remainders share a line of the dictionary.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from rapidfuzz.distance import Prefix

from analyzers.exports import credit_lines
from analyzers.exports.lexc import comment
from analyzers.fst.analyzer import Analyzer

_NEEDS_AFFIX = 1  # the flag of a stem that is no word by itself
_LAST_FLAG = 65_000
# What an affix line cannot hold: a slash starts its flags, and a lone 0 is the empty string.
_UNWRITABLE = re.compile(r"/|^0$")

_Class = tuple[str, tuple[tuple[str, str], ...], bool]  # kind, (strip, add) pairs, needs a prefix


def write(analyzer: Analyzer) -> dict[str, str]:
    grammar = analyzer.grammar
    prefixes: dict[tuple[str, ...], set[str]] = defaultdict(set)
    for paradigm in grammar.paradigms:
        for slot in paradigm.slots:
            if slot.prefix and not _UNWRITABLE.search(slot.prefix):
                prefixes[paradigm.tags(slot.cell)].add(slot.prefix)
    classes: dict[_Class, int] = {}
    lines: dict[str, None] = {}
    characters: set[str] = set()
    for lemma in dict.fromkeys(entry.lemma for entry in grammar.entries):
        remainders: dict[str, set[str]] = defaultdict(set)
        for features, form in analyzer.forms(lemma):
            characters.update(form)
            for word in form.split():  # Hunspell checks one word at a time
                fitting = (p for p in prefixes.get(features, ()) if word[:-1].startswith(p))
                prefix = max(fitting, key=len, default="")
                remainders[prefix].add(word[len(prefix) :])
        lines.update(dict.fromkeys(_entries(lemma, remainders, classes)))
    affixes = _affix_file(credit_lines(analyzer), characters - {" "}, classes)
    files = {"analyzer.aff": affixes, "analyzer.dic": [str(max(len(lines), 1)), *lines]}
    return {name: "".join(f"{line}\n" for line in content) for name, content in files.items()}


def _entries(
    lemma: str, remainders: dict[str, set[str]], classes: dict[_Class, int]
) -> Iterator[str]:
    sharing: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for prefix, words in sorted(remainders.items()):
        sharing[tuple(sorted(words))].append(prefix)
    for group, prefixes in sharing.items():
        base = lemma if lemma in group else min(group, key=len)
        changes = {word: _change(base, word) for word in group if word != base}
        whole = [w for w, change in changes.items() if any(map(_UNWRITABLE.search, change))]
        if len(classes) + 3 > _LAST_FLAG or base.endswith("\\"):
            yield from (_line(prefix + word) for prefix in prefixes for word in group)
            continue
        yield from (_line(prefix + word) for prefix in prefixes for word in whole)
        bound = "" not in prefixes
        wanted: list[_Class] = [
            ("PFX", tuple(("", prefix) for prefix in prefixes if prefix), False),
            ("SFX", tuple(sorted(c for word, c in changes.items() if word not in whole)), bound),
        ]
        flags = [classes.setdefault(c, _NEEDS_AFFIX + 1 + len(classes)) for c in wanted if c[1]]
        yield _line(base, *[_NEEDS_AFFIX] * bound, *flags)


def _change(base: str, word: str) -> tuple[str, str]:
    kept = Prefix.similarity(base, word)
    return base[kept:], word[kept:]


def _line(word: str, *flags: int) -> str:
    return word.replace("/", "\\/") + ("/" + ",".join(map(str, flags)) if flags else "")


def _affix_file(
    credit: Iterable[str], characters: set[str], classes: dict[_Class, int]
) -> Iterator[str]:
    yield from (comment(line, "#") for line in credit)
    yield f"SET UTF-8\nFLAG num\nFULLSTRIP\nNEEDAFFIX {_NEEDS_AFFIX}\nBREAK 0"
    # Hunspell keeps these two lists in UTF-16 units.
    basic = sorted(character for character in characters if character <= "\uffff")
    if letters := "".join(filter(str.isalpha, basic)):
        yield f"TRY {letters}"
    if others := "".join(c for c in basic if not (c.islower() or c.isupper())):
        yield f"WORDCHARS {others}"
    for (kind, changes, bound), flag in classes.items():
        yield f"\n{kind} {flag} Y {len(changes)}"
        for strip, add in changes:
            yield f"{kind} {flag} {strip or 0} {add or 0}{f'/{_NEEDS_AFFIX}' * bound} ."
