"""The sketch's style, and pieces of HTML in which people's text stays text."""

from collections.abc import Iterable, Sequence
from html import escape

STYLE = """
body { font: 10pt/1.4 "Charis SIL", "Noto Serif", "Noto Sans", Georgia, serif; color: #111;
       background: #fff; max-width: 17cm; margin: 2em auto; padding: 0 1em;
       overflow-wrap: break-word; orphans: 1; widows: 1 }
h1 { font-size: 1.9em; font-weight: normal; margin: 0 0 .3em }
h2 { font-size: 1.35em; margin: 1.6em 0 .5em; border-bottom: 1px solid #111 }
h3 { font-size: 1.1em; margin: 1.2em 0 .3em }
h4 { font-size: 1em; margin: .9em 0 .2em }
h2, h3, h4, .lead { break-after: avoid }
p { margin: .35em 0; orphans: 2; widows: 2 }
a { color: inherit }
nav ol { columns: 12em; margin: .8em 0; padding: 0; list-style-position: inside }
table { border-collapse: collapse; margin: .4em 0 .7em; font-size: .9em; line-height: 1.3;
        border-block: 1px solid #111 }
caption { text-align: start; font-weight: bold; padding-bottom: .15em; break-after: avoid }
th, td { text-align: start; vertical-align: baseline; padding: .1em .5em }
th { font-weight: normal }
thead :is(th, td) { border-bottom: .5px solid #111; vertical-align: bottom }
tr, li, dl > div, .whole, .example { break-inside: avoid }
.scroll, .beside { display: inline-block; max-width: 100%; vertical-align: top }
.scroll { overflow-x: auto; padding-inline-end: 1em; box-sizing: border-box }
.form, .template thead, .grid tbody th { white-space: nowrap }
.grid td.differs { background: #ececec; print-color-adjust: exact }
.template :is(th, td) { text-align: center; border-inline: .5px solid #999; padding-block: .2em }
.beside { min-width: min(8cm, 100%); width: min-content; margin-inline-end: .3cm }
.beside .scroll { width: max-content; max-width: 90vw }
.entries { columns: 20em; margin: .2em 0; padding: 0; list-style: none; font-size: .93em }
.entries li, p.entry { padding-inline-start: 1.2em; text-indent: -1.2em }
p.entry { margin: .15em 0; font-size: .93em }
.rules > li { margin-bottom: .55em }
.example { display: inline-grid; grid-auto-flow: column; grid-template-rows: auto auto;
           gap: 0 .5em; margin: .15em 1.8em 0 0; font-size: .93em; vertical-align: top }
.gloss { font-size: .82em; letter-spacing: .02em }
.affix { color: #8a2a10 }
.cut::before { content: "-"; color: #777 }
.joined .cut::before { content: none }
.joined .affix { text-decoration: underline; text-underline-offset: .4em }
code { font: inherit; font-weight: bold; unicode-bidi: isolate }
dl { columns: 13em; margin: 0; font-size: .93em }
dl > div { display: grid; grid-template-columns: minmax(4.6em, max-content) 1fr; gap: .5em;
           align-items: baseline }
dd { margin: 0 }
.quiet { color: #555 }
@page { margin: 2cm; @bottom-center { content: counter(page); font: 9pt serif } }
@media print { body { margin: 0; padding: 0; max-width: none } a { text-decoration: none }
               .scroll { overflow: visible } }
"""


def text(words: str) -> str:
    return f"<bdi>{escape(words)}</bdi>"


def cited(word: str) -> str:
    return f"<i>{text(word)}</i>"


def listed(words: Sequence[str], most: int) -> str:
    more = f" and {len(words) - most:,} more" * (len(words) > most)
    return ", ".join(map(cited, words[:most])) + more


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def capitalized(words: str) -> str:
    return words[:1].upper() + words[1:]


def table(
    headings: Sequence[str], rows: Iterable[Sequence[str]], kind: str = "", caption: str = ""
) -> str:
    """Of HTML. Each row starts with its heading, and a cell that starts with `<td` is complete."""
    head = "".join(f'<th scope="col">{each}</th>' if each else "<td></td>" for each in headings)
    lines = [f'<div class="scroll whole"><table class="{kind}">']
    lines += [f"<caption>{caption}</caption>"] * bool(caption)
    lines += [f"<thead><tr>{head}</tr></thead>"] * any(headings)
    for first, *rest in rows:
        cells = "".join(each if each.startswith("<td") else f"<td>{each}</td>" for each in rest)
        lines.append(f'<tr><th scope="row">{first}</th>{cells}</tr>')
    return "\n".join([*lines, "</table></div>"])
