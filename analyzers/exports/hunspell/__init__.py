"""A Hunspell dictionary that accepts the analyzer's forms.

Hunspell has no rewrite rules, so their effects go into its affixes: *bilet* and *akcent* share a
class in which `-t` is stripped and `-cie` added. A word's forms are first divided by prefix;
prefixes that take the same remainders share a line of the dictionary.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain

from rapidfuzz.distance import Prefix

from analyzers.exports import comment, credit_lines
from analyzers.exports.hunspell.compounds import Compounding
from analyzers.exports.hunspell.spelling import Spelling
from analyzers.fst.analyzer import Analyzer
from analyzers.text.spelling import Speller

_NEEDS_AFFIX = 1  # the flag of a stem that is no word by itself
_LAST_FLAG = 65_000
_NOT_SUGGESTED = _LAST_FLAG + 1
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
    spelling = Spelling(Speller(analyzer).orthography)
    compounding = Compounding(grammar, _LAST_FLAG)
    proclitics, last = compounding.proclitics, compounding.last_free_flag
    listed = (word.lemma for word in grammar.attested if word.listed)
    for lemma in dict.fromkeys(chain((entry.lemma for entry in grammar.entries), listed)):
        # By the flags that let a word end a compound, and by its prefix.
        remainders = defaultdict[tuple[int, ...], dict[str, set[str]]](lambda: defaultdict(set))
        capitals: list[set[str]] = [set(), set()]
        heads = compounding.head_flags(forms := analyzer.forms(lemma))
        for features, form in forms:
            for word in spelling.words(form):
                flags = heads.get(form, ())
                fitting = (p for p in prefixes.get(features, proclitics) if word[:-1].startswith(p))
                prefix = "" if flags else max(fitting, key=len, default="")
                remainders[flags][prefix].add(word[len(prefix) :])
                unusual = spelling.unusual_spellings(word, lemma)
                for found, written in zip(capitals, unusual, strict=True):
                    found.update(written)
        for flags, own in remainders.items():
            lines.update(dict.fromkeys(_entries(lemma, own, classes, last, *flags)))
        for words in filter(None, capitals):
            lines.update(dict.fromkeys(_entries(lemma, {"": words}, classes, last, _NOT_SUGGESTED)))
    for piece, marks in compounding.pieces.items():
        lines[_line(spelling.plain(piece), *marks, compounding.only_inside)] = None
    affixes = _affix_file(
        credit_lines(analyzer), [*spelling.settings(), *compounding.settings()], classes
    )
    files = {"analyzer.aff": affixes, "analyzer.dic": [str(max(len(lines), 1)), *lines]}
    return {name: "".join(f"{line}\n" for line in content) for name, content in files.items()}


def _entries(
    lemma: str,
    remainders: dict[str, set[str]],
    classes: dict[_Class, int],
    last_flag: int,
    *marks: int,
) -> Iterator[str]:
    sharing: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for prefix, words in sorted(remainders.items()):
        sharing[tuple(sorted(words))].append(prefix)
    for group, prefixes in sharing.items():
        base = lemma if lemma in group else min(group, key=len)
        changes = {word: _change(base, word) for word in group if word != base}
        whole = [w for w, change in changes.items() if any(map(_UNWRITABLE.search, change))]
        if len(classes) + 3 > last_flag or base.endswith("\\"):
            yield from (_line(prefix + word, *marks) for prefix in prefixes for word in group)
            continue
        yield from (_line(prefix + word, *marks) for prefix in prefixes for word in whole)
        bound = "" not in prefixes
        wanted: list[_Class] = [
            ("PFX", tuple(("", prefix) for prefix in prefixes if prefix), False),
            ("SFX", tuple(sorted(c for word, c in changes.items() if word not in whole)), bound),
        ]
        flags = [classes.setdefault(c, _NEEDS_AFFIX + 1 + len(classes)) for c in wanted if c[1]]
        yield _line(base, *[_NEEDS_AFFIX] * bound, *flags, *marks)


def _change(base: str, word: str) -> tuple[str, str]:
    kept = Prefix.similarity(base, word)
    return base[kept:], word[kept:]


def _line(word: str, *flags: int) -> str:
    return word.replace("/", "\\/") + ("/" + ",".join(map(str, flags)) if flags else "")


def _affix_file(
    credit: Iterable[str], settings: Iterable[str], classes: dict[_Class, int]
) -> Iterator[str]:
    yield from (comment(line, "#") for line in credit)
    yield f"SET UTF-8\nFLAG num\nFULLSTRIP\nNEEDAFFIX {_NEEDS_AFFIX}\nNOSUGGEST {_NOT_SUGGESTED}"
    yield from settings
    for (kind, changes, bound), flag in classes.items():
        yield f"\n{kind} {flag} Y {len(changes)}"
        for strip, add in changes:
            yield f"{kind} {flag} {strip or 0} {add or 0}{f'/{_NEEDS_AFFIX}' * bound} ."
