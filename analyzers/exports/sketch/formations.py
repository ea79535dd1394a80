"""The chapter on clitics, derivation, compounds, and endings on names and numbers."""

from collections.abc import Iterator, Sequence

from analyzers.exports.sketch.book import Book, title_of
from analyzers.exports.sketch.markup import capitalized, cited, text
from analyzers.formation.examples import Example, examples
from analyzers.formation.joining import Joiner
from analyzers.grammar.formation import Formation, Process


def chapter(book: Book) -> Iterator[str]:
    joiner, meanings = Joiner(book.grammar), {key: w.gloss for key, w in book.words.items()}
    for process in Process:
        if formations := book.grammar.formed_by(process):
            yield f"<h3>{capitalized(process)}</h3>"
        for formation in formations:
            shapes = ", ".join(map(formation.signed, (shape.text for shape in formation.shapes)))
            name = f'<span class="gloss">{text(formation.name)}</span>'
            named = f"<b>{text(shapes)}</b> {name}" if shapes else f"Those tagged {name}"
            yield f'<p class="whole">{named} {_use(book, formation)}.'
            found = list(map(_example, examples(formation, joiner, meanings)))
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


def _example(example: Example) -> str:
    form, gloss = cited(example.cut) + "†" * (not example.is_attested), text(example.gloss)
    return f'<span class="example"><span>{form}</span><span class="gloss">{gloss}</span></span>'
