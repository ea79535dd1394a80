"""A short reference grammar as one HTML page, to read or to print.

The letters; for each word class its template, affixes and paradigms; word formation; the rules
with glossed examples; the exceptions; and the abbreviations.
"""

from collections.abc import Iterator
from html import escape

from analyzers.exports.sketch import formations, lists, rules, word_classes
from analyzers.exports.sketch.book import Book
from analyzers.exports.sketch.markup import STYLE, count, text
from analyzers.grammar.description import Description
from analyzers.grammar.model import Grammar
from analyzers.translation import in_english


@in_english()
def dumps(description: Description, grammar: Grammar) -> str:
    book = Book(description, grammar)
    title = f"{description.name}: a grammar sketch" if description.name else "A grammar sketch"
    drafts = [
        ("Sounds and letters", rules.sounds(book)),
        *((each.title, word_classes.chapter(each)) for each in book.tables),
        ("Words that do not inflect", lists.plain_words(book)),
        ("Word formation", formations.chapter(book)),
        ("Changes of the stem", rules.stem_rules(book)),
        ("Spelling rules", rules.spelling_rules(book)),
        ("Exceptions", lists.exceptions(book)),
        ("Abbreviations", lists.abbreviations(book)),  # last, when all have been used
    ]
    chapters = [(heading, body) for heading, lines in drafts if (body := "\n".join(lines))]
    lines = [
        '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{escape(title)}</title>\n<style>{STYLE}</style>\n</head>",
        '<body class="joined">' if description.right_to_left else "<body>",
        f"<main>\n<h1>{text(title)}</h1>",
        *_preface(book),
        '<nav aria-label="Contents"><ol>',
        *(f'<li><a href="#c{n}">{text(name)}</a></li>' for n, (name, _) in enumerate(chapters, 1)),
        "</ol></nav>",
    ]
    for number, (heading, body) in enumerate(chapters, 1):
        lines += [f'<h2 id="c{number}">{number}. {text(heading)}</h2>', body]
    return "\n".join([*lines, "</main>\n</body>\n</html>"]) + "\n"


def _preface(book: Book) -> Iterator[str]:
    description = book.description
    if notes := [text(each) for each in (description.credit, description.licence) if each]:
        yield f'<p class="quiet">{" · ".join(notes)}</p>'
    forms = sum(len(answer.forms) for word in description.lexemes for answer in word.answers)
    yield (
        f"<p>This grammar was learned from {count(forms, 'form')}, and covers "
        f"{count(len(book.grammar.entries), 'word')}. A form is a stem with at most one affix in "
        "each position. The stem may change, and then the spelling rules apply in order. "
        "A form marked † is predicted, and nobody has confirmed it.</p>"
    )
