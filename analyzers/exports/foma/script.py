"""The foma script: it gives the words their affixes, and applies the rules in order."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

from analyzers.exports import comment
from analyzers.exports.foma.formation import FORMATION_NAMES, FormationWriter
from analyzers.exports.foma.lexc import LISTED, Lexc, Parts, label
from analyzers.exports.foma.names import (
    PREFIX_END,
    SUFFIX_START,
    VARIANT,
    Names,
    any_of,
    symbol,
)
from analyzers.exports.foma.rules import RESERVED, RuleWriter, name_for
from analyzers.exports.foma.sections import Section, Table, Word
from analyzers.exports.foma.spelling import spelling
from analyzers.fst.analyzer import Analyzer
from analyzers.grammar.explanation import explain_in_english
from analyzers.grammar.model import Example
from analyzers.grammar.notation import show_rule
from analyzers.grammar.rules import Rule

_SIGNS = {"P": PREFIX_END, "S": SUFFIX_START, "variant": VARIANT}
_BASICS = """
define Boundary "{P}" | "{S}" ;
define Word [\\Tag]* ;
define Part(Label) Lexicon .o. [Label:0 ?*] ;
define End Tag | .#. ;
# A change of the word alone, if the tags after it meet a condition.
define If(Condition, Change) [Word .o. Change] [Tag* & Condition] | Word [Tag* - Condition] ;"""
_POSITIONS = """
# Each affix of a position, or none, followed by each run of tags that has all that it needs.
define Shape ~$[Tag | Boundary | "{rank}"] ;
define Fitting(Affixes, Tags) [Word Tags .o. Word [Tag | Tag:0]* .o. ["{rank}" Affixes | 0]].u ;
# The same without those that a higher rank beats. A variant beats none.
define Beaten(Fits) [Fits .o. ["{rank}":0]+ "{rank}"* [Shape - $"{variant}" .x. Shape] Tag*].l ;
define Winning(Fits) [Fits - Beaten(Fits) .o. ["{rank}" | "{variant}"] -> 0].l ;
define Chosen(Label, Tags) Winning(Fitting(Part(Label).l, Tags)) ;
define TagsOf(Words) [Words.l .o. [Word .x. 0] Tag*].l ;
# A position adds its affix and a boundary. Those that no affix needs go in the end.
define Open Shape 0:"{S}" Tag* ;
define Suffix(Label, Tags) Word "{S}" [0:[Shape "{S}"] Tag*
    .o. [Chosen(Label, Tags) .o. Shape 0:"{S}" Tag*].l] ;
define Close ["{S}" -> 0 || "{S}" _] .o. ["{S}" -> 0 || "{S}" Shape _ Tag] ;"""
_PREFIXES = """\
define Prefix(Label, Tags) 0:[Shape "{P}"] ?*
    .o. [Chosen(Label, Tags) .o. Shape 0:["{P}" Word] Tag*].l ;
define Close Close .o. ["{P}" -> 0 || "{P}" _] .o. ["{P}" -> 0 || .#. _ Shape "{P}"] ;"""
_TIES = """
# A table's endings take the prefix that has their mark.
define Tied(Label) 0:[Word "{P}"] ~$"{P}"
    .o. [Part(Label).l .o. Word "{P}" 0:[~$["{P}" | Tag]] Tag 0:Tag*].l ;"""
_OURS = [
    *re.findall(r"[A-Z]\w+", _BASICS + _POSITIONS + _PREFIXES + _TIES),
    *FORMATION_NAMES,
    *(*RESERVED, "Class", "Context", "Feature", "Mark", "Forms", "Letters", "Compose", "Fuse"),
]

_MANY_STEMS, _BATCH = 100_000, 7

_Key = tuple[Rule, str, bool]  # a rule, its mark, and whether it is for the words without it


def script_lines(analyzer: Analyzer, lexc: Lexc, credit: Sequence[str]) -> Iterator[str]:
    sections, names = lexc.sections, Names(_OURS)
    yield from (comment(line, "#") for line in credit)
    yield "#\n# `foma -f analyzer.foma` compiles this script with analyzer.lexc."
    yield f'# "{PREFIX_END}" ends a prefix and "{SUFFIX_START}" starts a suffix. Until the last'
    yield "# step, a word is followed by its tags: its marks, and the features of its cell."
    yield "\nread lexc analyzer.lexc\ndefine Lexicon ;\n"
    yield f"define Feature {any_of([*lexc.features.values()])} ;"
    if marks := [*lexc.marks.values(), *lexc.ties.values()]:
        yield f"define Mark {any_of(marks)} ;"
    yield f"define Tag Feature{' | Mark' * bool(marks)} ;"
    inflected = [section for section in sections if section.words or section.stems]
    yield "\n### Machinery, which an ordinary change need not touch"
    yield _BASICS.format(rank=lexc.rank, **_SIGNS)
    yield from [_POSITIONS.format(rank=lexc.rank, **_SIGNS)] * bool(inflected)
    yield from [_PREFIXES.format(rank=lexc.rank, **_SIGNS)] * any(
        section.prefixing for section in inflected
    )
    yield from [_TIES.format(rank=lexc.rank, **_SIGNS)] * bool(lexc.ties)

    examples: dict[_Key, tuple[Example, ...]] = {}
    for section in sections:
        for key, own in zip(_stem_rules(section), section.stem_rules, strict=False):
            examples.setdefault(key, own.examples)
    for paradigm in (each for section in sections for each in section.paradigms):
        for learned in paradigm.rules:
            if not examples.get((learned.rule, "", False)):
                examples[learned.rule, "", False] = learned.examples
    named = {key: names.new(name_for(key[0])) for key in examples}
    yield from _rules(analyzer, lexc, examples, named, names)

    yield "\n### The words with their affixes and stem rules"
    sharing = defaultdict(list)
    is_large = sum(map(_copies, sections)) > _MANY_STEMS
    for section, parts in sections.items():
        sharing[section.rules].append(name := names.new(parts.name, "Forms"))
        yield ""
        yield from _section(
            name, section, parts, _batched([named[k] for k in _stem_rules(section)], is_large)
        )
    yield "\n### The spelling rules, in their order\n"
    spelt = []
    for rules, members in sharing.items():
        spelt.append(name := names.new("Spelt"))
        words = [_union(members), *["[Mark -> 0]"] * bool(marks)]
        steps = [named[rule, "", False] for rule in rules]
        yield _definition(name, [words[0], *_batched([*words[1:], *steps], is_large)])
    layers = [_part(LISTED)] * bool(lexc.listed) + [_union(spelt)] * bool(spelt)
    yield f"define Forms {' .P. '.join(layers)} ;"
    yield from spelling(analyzer, lexc, FormationWriter(analyzer, lexc, names))


def _stem_rules(section: Section) -> list[_Key]:
    rules = section.stem_rules if section.words else []
    return [
        (each.change, each.mark, each.unless) for each in rules if isinstance(each.change, Rule)
    ]


def _rules(
    analyzer: Analyzer,
    lexc: Lexc,
    examples: dict[_Key, tuple[Example, ...]],
    named: dict[_Key, str],
    names: Names,
) -> Iterator[str]:
    alphabet, prefixing = analyzer.grammar.alphabet, any(s.prefixing for s in lexc.sections)
    writer = RuleWriter((rule for rule, *_ in named), alphabet.opened_marks, prefixing, names)
    yield "\n### Classes and rules\n"
    yield from writer.definitions()
    for (rule, mark, unless), name in named.items():
        yield "\n" + comment(show_rule(rule, alphabet), "#")
        yield comment(explain_in_english(rule), "#")
        for example in examples[rule, mark, unless][:2]:
            yield comment(f"{example.before} > {example.after} ({example.form})", "#")
        conditions = [f"{'~' * unless}${symbol(lexc.marks[mark])}"] if mark else []
        for feature, times in Counter(rule.features).items():
            tags = " ?* ".join([symbol(lexc.tag(feature))] * times)
            conditions.append(f"$[{tags}]" if times > 1 else f"${tags}")
        yield f"define {name} {writer.rule(rule, ' & '.join(conditions))} ;"


def _section(name: str, section: Section, parts: Parts, stem_rules: Sequence[str]) -> Iterator[str]:
    yield comment(", ".join(dict.fromkeys(each.word_class for each in section.paradigms)), "#")
    special = []
    if inflected := [_part(each) for each in (parts.words, parts.stems) if each]:
        yield f"define Tags TagsOf({' | '.join(inflected)}) ;"
        steps = [f'[Shape "{SUFFIX_START}" Tags]']
        for position in sorted(parts.positions, key=abs):
            kind = "Suffix" if position > 0 else "Prefix"
            steps.append(f"{kind}({symbol(label(parts.positions[position]))}, Tags)")
        if section.prefixing and min(parts.positions, default=0) >= 0:
            steps.append(f'[0:"{PREFIX_END}" ?*]')
        yield _definition("Affixes", [*steps, "Close"])
    if parts.stems:
        special.append(f"[{_part(parts.stems)} .o. Open .o. Affixes]")
    if parts.table_prefixes:
        special.append(f"[{_part(parts.tables)} .o. Tied({symbol(label(parts.table_prefixes))})]")
    elif parts.tables:
        special.append(_part(parts.tables))
    if parts.words:
        yield _definition(name, [_part(parts.words), "Open", "Affixes", *stem_rules])
    if special:
        yield f"define {name} {_union(special)}{f' .P. {name}' * bool(parts.words)} ;"


def _copies(section: Section) -> int:
    """About how many stems foma will hold, with a copy of them for each prefix."""
    prefixes = {
        each.name: len({slot.prefix for slot in each.regular_slots}) for each in section.paradigms
    }
    lines: list[Word | Table] = [*section.words, *section.tables]
    return sum(prefixes[line.paradigm.name] for line in lines)


def _batched(rules: Sequence[str], is_large: bool) -> Sequence[str]:
    """Each composition is a pass over all the words, so for many words a few rules go together."""
    batches = (rules[at : at + _BATCH] for at in range(0, len(rules), _BATCH))
    return [f"[{' .o. '.join(batch)}]" for batch in batches] if is_large else rules


def _union(parts: Sequence[str]) -> str:
    return f"[{' | '.join(parts)}]" if len(parts) > 1 else parts[0]


def _part(lexicon: str) -> str:
    return f"Part({symbol(label(lexicon))})"


def _definition(name: str, steps: Iterable[str]) -> str:
    """The steps composed, on lines of a readable length."""
    first, *others = steps
    lines = [f"define {name} {first}"]
    for step in others:
        if len(lines[-1]) + len(step) > 90:
            lines.append("   ")
        lines[-1] += f" .o. {step}"
    return "\n".join(lines) + " ;"
