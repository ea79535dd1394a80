"""A printable grammar sketch: one HTML page with the paradigms, their rules and the exceptions."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from html import escape

from analyzers.grammar.description import Cell, Description, Lexeme, Slot
from analyzers.grammar.explanation import explain_in_english
from analyzers.grammar.model import Entry, Grammar, Paradigm
from analyzers.grammar.notation import show_rule

_EXAMPLES = 3
_WORDS = 40
_STYLE = """
body { font: 11pt/1.45 "Noto Sans", "Charis SIL", system-ui, sans-serif; color: #111;
       background: #fff; max-width: 48em; margin: 2em auto; padding: 0 1em }
h2 { border-bottom: 1px solid #888; margin-top: 2em }
h2, h3, h4 { break-after: avoid }
table { border-collapse: collapse; margin: .5em 0 }
th, td { text-align: start; vertical-align: top; padding: .15em 1.4em .15em 0;
         border-bottom: 1px solid #ddd; overflow-wrap: anywhere }
tbody th { font-weight: normal }
tr, li { break-inside: avoid }
li { margin-bottom: .4em }
code { font: inherit; font-weight: bold; unicode-bidi: isolate }
.quiet { color: #555 }
@page { margin: 2cm }
@media print { body { margin: 0; max-width: none } nav { display: none } }
"""


def dumps(description: Description, grammar: Grammar) -> str:
    title = f"{description.name}: a grammar sketch" if description.name else "A grammar sketch"
    members: dict[str, list[Entry]] = defaultdict(list)
    for entry in grammar.entries:
        members[entry.paradigm].append(entry)
    words = {word.key: word for word in description.lexemes}
    labels = {group.name: group.label or group.name for group in description.word_classes}
    headings = [
        f"{_text(labels.get(paradigm.word_class, paradigm.word_class))}: {_text(paradigm.name)}"
        for paradigm in grammar.paradigms
    ]
    lines = [
        '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{escape(title)}</title>\n<style>{_STYLE}</style>\n</head>\n<body>\n<main>",
        f"<h1>{_text(title)}</h1>",
        *(f"<p>{_text(text)}</p>" for text in (description.credit, description.licence) if text),
        f"<p>{_count(len(grammar.entries), 'word')} in {_count(len(headings), 'paradigm')}. "
        "A form is a stem with the affixes of its cell, changed by each rule in turn. "
        "The rules were learned from the answers given. A form marked † is predicted, and nobody "
        "has confirmed it.</p>",
        "<nav><ol>",
        *(f'<li><a href="#p{index}">{text}</a></li>' for index, text in enumerate(headings, 1)),
        "</ol></nav>",
        *_alphabet(description, grammar),
    ]
    for index, (paradigm, heading) in enumerate(zip(grammar.paradigms, headings, strict=True), 1):
        entries = members[paradigm.name]
        lines.append(f'<h2 id="p{index}">{index}. {heading}</h2>')
        lines += _members(paradigm, entries)
        lines += _inflection(paradigm, entries, words, grammar)
        lines += _rules(paradigm, grammar)
        lines += _exceptions(paradigm, entries, words)
    return "\n".join([*lines, "</main>\n</body>\n</html>"]) + "\n"


def _text(text: str) -> str:
    return f"<bdi>{escape(text)}</bdi>"


def _list(texts: Iterable[str], separator: str = ", ") -> str:
    return separator.join(map(_text, texts))


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def _cell(cell: Cell, paradigm: Paradigm) -> str:
    return _list([f for f in cell if f != paradigm.word_class] or cell, " ")


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> Iterator[str]:
    yield "<table><thead><tr>" + "".join(f"<th>{h}</th>" for h in headings) + "</tr></thead><tbody>"
    for first, *rest in rows:
        yield f'<tr><th scope="row">{first}</th>{"".join(f"<td>{c}</td>" for c in rest)}</tr>'
    yield "</tbody></table>"


def _alphabet(description: Description, grammar: Grammar) -> Iterator[str]:
    alphabet = grammar.alphabet
    groups = [
        ("Letters", description.alphabet.letters),
        ("Vowels", alphabet.vowels),
        ("Consonants", alphabet.consonants),
        *((group.name, group.letters) for group in alphabet.classes),
    ]
    if rows := [(_text(name), _list(letters, " ")) for name, letters in groups if letters]:
        yield "<h2>Letters</h2>"
        yield from _table(("Group", "Members"), rows)


def _members(paradigm: Paradigm, entries: list[Entry]) -> Iterator[str]:
    more = f" and {len(entries) - _WORDS:,} more" * (len(entries) > _WORDS)
    lemmas = _list(entry.lemma for entry in entries[:_WORDS])
    yield f"<p>{_count(len(entries), 'word')}{': ' * bool(entries)}<i>{lemmas}</i>{more}.</p>"
    if paradigm.features:
        yield f"<p>All of them are {_list(paradigm.features)}.</p>"


def _affixes(slot: Slot) -> str:
    prefixes = "".join(f"{affix.shape}-" for affix in slot.morphemes if affix.position < 0)
    suffixes = "".join(f"-{affix.shape}" for affix in slot.morphemes if affix.position > 0)
    return _list(filter(None, [prefixes, suffixes]), " … ") or "∅"


def _inflection(
    paradigm: Paradigm,
    entries: list[Entry],
    words: dict[tuple[str, str, int], Lexeme],
    grammar: Grammar,
) -> Iterator[str]:
    slots: dict[Cell, list[Slot]] = defaultdict(list)
    for slot in paradigm.regular_slots:
        slots[slot.cell].append(slot)
    if list(slots) == [(paradigm.word_class,)] and not paradigm.rules:
        return  # a plain word list
    ranked = sorted(
        entries, key=lambda e: (e.lemma != paradigm.primary, -len(words[e.key].evidence))
    )
    shown = [(words[entry.key], grammar.table(entry)) for entry in ranked[:2]]
    given = [word.evidence for word, _ in shown]

    def forms(cell: Cell) -> Iterator[str]:
        for (_, table), evidence in zip(shown, given, strict=True):
            yield (
                _list(table[cell], " / ") + " †" * (cell not in evidence) if cell in table else "—"
            )

    headings = [
        f"<i>{_text(word.lemma)}</i>" + f" ‘{_text(word.gloss)}’" * bool(word.gloss)
        for word, _ in shown
    ]
    yield f"<h3>Forms</h3>\n<p>The stem of <i>{_text(paradigm.primary)}</i> is "
    yield f"<i>{_text(paradigm.stem)}</i>.</p>"
    yield from _table(
        ("Cell", "Affixes", *headings),
        (
            (_cell(cell, paradigm), " / ".join(map(_affixes, variants)), *forms(cell))
            for cell, variants in slots.items()
        ),
    )


def _rules(paradigm: Paradigm, grammar: Grammar) -> Iterator[str]:
    if not paradigm.rules:
        return
    yield "<h3>Rules, in order</h3>\n<ol>"
    for learned in paradigm.rules:
        # Each symbol is isolated, so that right-to-left letters do not reorder the rule.
        notation = _list(show_rule(learned.rule, grammar.alphabet).split(" "), " ")
        approved = ' <span class="quiet">(approved)</span>' * learned.approved
        yield f"<li><code>{notation}</code>{approved}<br>{escape(explain_in_english(learned.rule))}"
        for example in learned.examples[:_EXAMPLES]:
            yield (
                f'<br><span class="quiet">{_text(example.before)} → {_text(example.after)}, '
                f"in <i>{_text(example.form)}</i> ({_text(example.lemma)}, "
                f"{_cell(example.cell, paradigm)})</span>"
            )
        yield "</li>"
    yield "</ol>"


def _exceptions(
    paradigm: Paradigm, entries: list[Entry], words: dict[tuple[str, str, int], Lexeme]
) -> Iterator[str]:
    rows = []
    for entry in entries:
        lemma = f"<i>{_text(entry.lemma)}</i>"
        if marks := [mark for mark in entry.marks if mark not in paradigm.marks]:
            rows.append((lemma, "", f"the mark {_list(marks)}"))
        for stem in (stem for stem in entry.stems[1:] if not stem.rules):
            cells = dict.fromkeys(_cell(paradigm.slots[i].cell, paradigm) for i in stem.slots)
            rows.append((lemma, ", ".join(cells), f"the stem <i>{_text(stem.text)}</i>"))
        for cell, form in entry.listed:
            rows.append((lemma, _cell(cell, paradigm), f"<i>{_text(form)}</i>"))
        missing = [cell for cell, forms in words[entry.key].evidence.items() if not forms]
        if missing:
            rows.append((lemma, ", ".join(_cell(cell, paradigm) for cell in missing), "no form"))
    if rows:
        yield "<h3>Exceptions</h3>"
        yield from _table(("Word", "Cells", "Has"), rows)
