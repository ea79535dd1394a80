"""The script's last steps: from the rules' symbols to the ones that flookup reads."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from analyzers.exports.att import feature_symbols
from analyzers.exports.foma.formation import FormationWriter
from analyzers.exports.foma.lexc import Lexc
from analyzers.exports.foma.names import run
from analyzers.fst.analyzer import Analyzer
from analyzers.fst.marks import FUSED, UNSTABLE, joining
from analyzers.grammar.alphabet import BOUNDARIES
from analyzers.grammar.model import Grammar, Stem


def spelling(analyzer: Analyzer, lexc: Lexc, formed: FormationWriter) -> Iterator[str]:
    characters = analyzer.transducer.characters
    raw = _written_with_marks(lexc.grammar)
    alphabet = analyzer.grammar.alphabet
    pattern = re.compile(_after(joining({*"".join(raw)}, alphabet)))
    unstable = {letters for form in raw for letters in pattern.findall(form)}
    composed = {letters: alphabet.compose(letters) for letters in unstable}
    words = [*map(alphabet.compose, raw), *(entry.lemma for entry in analyzer.grammar.entries)]
    words += [form for *_, form in lexc.listed]
    words += [*formed.texts, *(w.form + w.lemma for w in analyzer.grammar.attested if w.listed)]
    clusters = {letters for word in words for letters in re.findall(f".[{FUSED}]+", word)}
    tags = {tag: feature_symbols(feature, characters) for feature, tag in lexc.features.items()}
    steps = {
        "Letters": (
            "Long letters become their characters.",
            [([letter], list(letter)) for letter in alphabet.long_letters],
        ),
        "Compose": (
            "Unicode normalization (NFC), where an affix or a rule brings a mark to a letter.",
            [(list(old), list(new)) for old, new in composed.items() if new != old],
        ),
        "Fuse": (
            "flookup reads a letter and its combining marks as one symbol. List any new ones here.",
            [(list(letters), [letters]) for letters in clusters],
        ),
        "Tags": (
            "A feature that a word might contain must not be one symbol.",
            [([tag], symbols) for tag, symbols in tags.items() if symbols != [tag]],
        ),
    }
    yield "\n### Spelling out\n"
    for name, (reason, changes) in steps.items():
        longest_first = sorted(changes, key=lambda change: (-len(change[0]), change))
        rules = [f"[{run(old)} -> {run(new)}]" for old, new in longest_first]
        if rules:
            yield f"# {reason}\ndefine {name} " + "\n    .o. ".join(rules) + " ;"
    upper = [f"{name}.i" for name in ("Tags", "Fuse", "Letters") if steps[name][1]]
    lower = [name for name in ("Letters", "Compose") if steps[name][1]]
    # The innermost compositions come first, so that each step meets only real words.
    yield "define Forms " + " .o. ".join(["Forms", "[Boundary | Tag -> 0]", *lower]) + " ;"
    if formed.lines:
        yield from ("\n### Words beyond inflection\n", *formed.lines, "")
    yield from ["define Forms Forms .o. Fuse ;"] * bool(clusters)
    yield from (f"define Forms {name} .o. Forms ;" for name in reversed(upper))
    yield "\nregex Forms ;"
    yield "# Passing through text drops unused symbols, which flookup would still split words by."
    yield "write att analyzer.att\nclear stack\nread att analyzer.att\nsave stack analyzer.bin"


def _written_with_marks(grammar: Grammar) -> set[str]:
    """The derived forms, before normalization, of each paradigm that has a mark anywhere."""
    alphabet, found = grammar.alphabet, set()
    unbounded = dict.fromkeys(map(ord, BOUNDARIES))
    members = defaultdict[str, list[Stem]](list)
    for entry in grammar.entries:
        members[entry.paradigm] += entry.stems
    for name, stems in members.items():
        paradigm = grammar.paradigm(name)
        shared = [slot.prefix + slot.suffix for slot in paradigm.slots]
        shared += [letter for item in paradigm.rules for letter in item.rule.replacement]
        everywhere = _has_marks("".join(shared)) or alphabet != alphabet.as_written
        cascade = grammar.cascade(paradigm)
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
