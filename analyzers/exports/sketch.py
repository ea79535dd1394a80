"""A printable grammar sketch: one HTML page with the affixes, rules, paradigms and exceptions."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from html import escape

from analyzers.grammar.description import Cell, Description, Lexeme, Slot
from analyzers.grammar.explanation import explain_change, explain_marks
from analyzers.grammar.model import Entry, Example, Grammar, Paradigm
from analyzers.grammar.notation import show_change
from analyzers.grammar.operations import Operation
from analyzers.grammar.outline import Outline, meta_key, meta_letters, show_affix, show_affixes
from analyzers.grammar.rules import Rule
from analyzers.translation import in_english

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


@in_english()
def dumps(description: Description, grammar: Grammar) -> str:
    title = f"{description.name}: a grammar sketch" if description.name else "A grammar sketch"
    outline = Outline(grammar)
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
        "A form is a stem with the affixes of its cell, changed by each stem rule and then by "
        "each spelling rule. All of them were learned from the answers given. A form marked † is "
        "predicted, and nobody has confirmed it.</p>",
        "<nav><ol>",
        *(f'<li><a href="#p{index}">{text}</a></li>' for index, text in enumerate(headings, 1)),
        "</ol></nav>",
        *_alphabet(description, grammar),
        *_positions(outline, labels),
        *_rules(outline),
    ]
    for index, (paradigm, heading) in enumerate(zip(grammar.paradigms, headings, strict=True), 1):
        entries = outline.members[paradigm.name]
        lines.append(f'<h2 id="p{index}">{index}. {heading}</h2>')
        lines += _members(paradigm, entries)
        if not paradigm.is_word_list:
            lines += _differences(paradigm, outline)
            lines += _inflection(paradigm, entries, words, grammar)
        if (order := outline.own_order(paradigm)) is not None:
            numbers = ", ".join(map(str, order)) or "none"
            lines.append(f"<p>Its spelling rules, in order: {numbers}.</p>")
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
    alphabet, metas = grammar.alphabet, meta_letters(grammar)
    groups = [
        ("Letters", description.alphabet.letters),
        ("Vowels", [vowel for vowel in alphabet.vowels if vowel not in metas]),
        ("Consonants", alphabet.consonants),
        *((group.name, group.letters) for group in alphabet.classes),
    ]
    if rows := [(_text(name), _list(letters, " ")) for name, letters in groups if letters]:
        yield "<h2>Letters</h2>"
        yield from _table(("Group", "Members"), rows)


def _positions(outline: Outline, labels: dict[str, str]) -> Iterator[str]:
    grammar = outline.grammar
    if templates := [template for template in grammar.templates if template.affixes]:
        yield "<h2>Affixes</h2>\n<p>Positions are counted outward from the stem. In each, a form "
        yield "takes the first affix whose features it has, if its word may take it.</p>"
    if key := meta_key(grammar) + explain_marks(grammar.marks):
        yield f'<p class="quiet">{escape(" ".join(key))}</p>'
    for template in templates:
        classes = _list(labels.get(name, name) for name in template.word_classes)
        for position in outline.positions(template):
            yield f"<h3>{classes}: {position.name.lower()}</h3>"
            rows = (
                (
                    _text(show_affix(affix)) + " (a variant)" * affix.optional,
                    _list(affix.features, " ") or "otherwise",
                    f"words marked {_text(affix.mark)}" if affix.mark else "all words",
                )
                for affix in position.affixes
            )
            yield from _table(("Affix", "Features", "Taken by"), rows)
        if marks := outline.marks(template):
            yield f"<h3>{classes}: marks</h3>"
            yield from _table(("Mark", "Words"), ((_text(m.mark), _text(m.words)) for m in marks))


def _rules(outline: Outline) -> Iterator[str]:
    grammar = outline.grammar
    if grammar.stem_rules:
        yield "<h2>Stem rules, in order</h2>\n<ol>"
        for rule in grammar.stem_rules:
            yield from _rule(rule.change, f"for {outline.takers(rule)}", rule.examples, grammar)
        yield "</ol>"
    if outline.spelling_rules:
        yield "<h2>Spelling rules, in order</h2>\n<ol>"
        for each in outline.spelling_rules:
            notes = ["approved"] * each.approved
            notes += ["only in the paradigms that name it"] * (each.rule not in outline.usual_rules)
            yield from _rule(each.rule, ", ".join(notes), each.examples, grammar)
        yield "</ol>"


def _rule(
    change: Rule | Operation, note: str, examples: Sequence[Example], grammar: Grammar
) -> Iterator[str]:
    # Each symbol is isolated, so that right-to-left letters do not reorder the rule.
    notation = _list(show_change(change, grammar.alphabet).split(" "), " ")
    aside = f' <span class="quiet">({escape(note)})</span>' * bool(note)
    meaning = escape(explain_change(change, grammar.chains_affixes))
    yield f"<li><code>{notation}</code>{aside}<br>{meaning}"
    for example in list({each.form: each for each in examples}.values())[:_EXAMPLES]:
        yield (
            f'<br><span class="quiet">{_text(example.before)} → {_text(example.after)}, '
            f"in <i>{_text(example.form)}</i> ({_text(example.lemma)}, "
            f"{_list(example.cell, ' ')})</span>"
        )
    yield "</li>"


def _members(paradigm: Paradigm, entries: list[Entry]) -> Iterator[str]:
    more = f" and {len(entries) - _WORDS:,} more" * (len(entries) > _WORDS)
    lemmas = _list(entry.lemma for entry in entries[:_WORDS])
    yield f"<p>{_count(len(entries), 'word')}{': ' * bool(entries)}<i>{lemmas}</i>{more}.</p>"
    if paradigm.features:
        yield f"<p>All of them are {_list(paradigm.features)}.</p>"


def _affixes(slot: Slot) -> str:
    return _list(show_affixes(slot.morphemes).split(" … "), " … ")


def _differences(paradigm: Paradigm, outline: Outline) -> Iterator[str]:
    model = outline.commonest(paradigm.word_class)
    if model is paradigm:
        yield "<p>It is the commonest paradigm of its class.</p>"
        return
    rows = [map(_text, (d.where, d.own, d.usual or "—")) for d in outline.differences(paradigm)]
    if lacking := outline.lacking(paradigm):
        rows.append(map(_text, (lacking.where, "no form", "a form")))
    yield f"<p>It has the affixes of {_text(model.name)}{', but for these' * bool(rows)}.</p>"
    if rows:
        yield from _table(("Cells", "Has", "In place of"), map(list, rows))


def _inflection(
    paradigm: Paradigm,
    entries: list[Entry],
    words: dict[tuple[str, str, int], Lexeme],
    grammar: Grammar,
) -> Iterator[str]:
    slots: dict[Cell, list[Slot]] = defaultdict(list)
    for slot in paradigm.table_slots:
        slots[slot.cell].append(slot)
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


def _exceptions(
    paradigm: Paradigm, entries: list[Entry], words: dict[tuple[str, str, int], Lexeme]
) -> Iterator[str]:
    rows = []
    for entry in entries:
        lemma = f"<i>{_text(entry.lemma)}</i>"
        if marks := [mark for mark in entry.marks if mark not in paradigm.marks]:
            rows.append((lemma, "", f"the mark {_list(marks)}"))
        for stem in entry.extra_stems:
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
