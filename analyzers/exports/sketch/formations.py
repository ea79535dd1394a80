"""The chapter on clitics, derivation, compounds, and endings on names and numbers."""

from collections.abc import Iterator, Sequence
from itertools import islice

from analyzers.exports.sketch.book import Book, title_of
from analyzers.exports.sketch.markup import capitalized, cited, text
from analyzers.formation.clitics import Run
from analyzers.formation.joining import Joiner
from analyzers.grammar.formation import Formation, Process
from analyzers.grammar.texts import cut_line, gloss_line, one_column

_EXAMPLES = 3
_TRIED = 30  # words, for examples of what no text shows


def chapter(book: Book) -> Iterator[str]:
    joiner = Joiner(book.grammar)
    for process in Process:
        if formations := book.grammar.formed_by(process):
            yield f"<h3>{capitalized(process)}</h3>"
        for formation in formations:
            shapes = ", ".join(map(formation.signed, (shape.text for shape in formation.shapes)))
            name = f'<span class="gloss">{text(formation.name)}</span>'
            named = f"<b>{text(shapes)}</b> {name}" if shapes else f"Those tagged {name}"
            yield f'<p class="whole">{named} {_use(book, formation)}.'
            found = _attested(book, formation) or _made(book, joiner, formation)
            yield f"{'<br>' * bool(found)}{' '.join(found)}</p>"


def _use(book: Book, formation: Formation) -> str:
    classes = {group.name: title_of(group).lower() for group in book.description.word_classes}

    def named(names: Sequence[str]) -> str:
        return ", ".join(text(classes.get(name, name)) for name in names)

    bases, result = named(formation.bases), named([formation.result])
    link = f", with {cited(formation.link)} between" * bool(formation.link)
    side = "before" if formation.leading else "after"
    outside = f", and {side} {', '.join(map(text, formation.outside))}" * bool(formation.outside)
    return {
        Process.CLITICS: f"stands {side} {bases}{outside}",
        Process.DERIVATION: f"makes {result} from {bases}",
        Process.COMPOUNDS: f"put {bases} before {result}{link}",
    }.get(formation.process, f"take the endings of {result}{link}")


def _attested(book: Book, formation: Formation) -> list[str]:
    own = [
        word for word in book.grammar.attested if formation.name in word.features and not word.doubt
    ]
    own.sort(key=lambda word: (len(word.morphs), -word.times))
    shown = own[:_EXAMPLES]
    return [_example(cited(cut_line(w.morphs)), one_column(gloss_line(w.morphs))) for w in shown]


def _made(book: Book, joiner: Joiner, formation: Formation) -> list[str]:
    """One for each spelling."""
    found: dict[str, str] = {}
    bases = (entry for entry in book.grammar.entries if entry.word_class in formation.bases)
    for entry in islice(bases, _TRIED * formation.process.has_shapes):
        if formation.process == Process.CLITICS:
            edge = joiner.edges[formation.leading].of(entry.lemma)
            pairs = [(entry.lemma, each) for each in Run((formation,)).written(joiner, edge)]
        else:
            pairs = list(joiner.derive(entry, formation))
        for host, added in pairs:
            order, sign = -1 if formation.leading else 1, formation.signed("")
            meaning = book.words[entry.key].gloss or entry.lemma
            cut, gloss = (sign.join(p[::order]) for p in ((host, added), (meaning, formation.name)))
            found.setdefault(added, _example(f"{cited(cut)}†", gloss))
    return list(found.values())[:_EXAMPLES]


def _example(form: str, gloss: str) -> str:
    return (
        f'<span class="example"><span>{form}</span><span class="gloss">{text(gloss)}</span></span>'
    )
