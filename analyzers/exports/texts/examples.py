"""Write glossed sentences to be read: in a paper, on a web page, or as plain text."""

import re
from collections.abc import Callable, Iterator, Sequence
from html import escape
from unicodedata import combining, east_asian_width

from analyzers.grammar.texts import NO_GLOSS, GlossedText, Sentence, Word, one_column

_LABEL = re.compile(
    r"(?<![^\W\d_])([A-Z]{2,}|(?<=\d)[A-Z]|^[A-Z](?=[-=.])|(?<=[-=.])[A-Z])(?![^\W\d_])"
)
_TEX = {
    **{sign: f"\\{sign}" for sign in "&%$#_{}"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "[": "{[}",  # or the line before would take it for its argument
    "*": "{*}",
}
_PREAMBLE = r"""% For xelatex or lualatex. Choose a font that has the language's letters.
\documentclass{article}
\usepackage{fontspec}
% \setmainfont{Charis SIL}
\usepackage{gb4e}
\noautomath
\begin{document}"""
_STYLE = """body { max-width: 50rem; margin: 2rem auto; padding: 0 1rem; font-family: serif; }
li { margin-bottom: 1.25rem; break-inside: avoid; }
p { margin: 0.25rem 0; }
.words { display: flex; flex-wrap: wrap; gap: 0.4rem 1rem; }
.words bdi { display: block; width: fit-content; }
.text { font-style: italic; }
.label { font-variant-caps: all-small-caps; }
.unconfirmed { border-bottom: 1px dashed; }
.source { color: #555; font-size: 0.85em; }"""


def toolbox(texts: Sequence[GlossedText]) -> str:
    lines = []
    for text in texts:
        lines += [f"\\id {text.title}\n"]
        for number, sentence in enumerate(text.sentences, 1):
            lines.append(f"\\ref {sentence.id or number}")
            if sentence.time:
                start, end = sentence.time
                lines += [f"\\ELANBegin {start / 1000:.3f}", f"\\ELANEnd {end / 1000:.3f}"]
            lines += [f"\\ELANParticipant {sentence.speaker}"] * bool(sentence.speaker)
            lines.append(block(sentence))
    return "\n".join(lines)


def block(sentence: Sentence) -> str:
    r"""The `\t`, `\m` and `\g` lines, with one column for each token."""
    rows = [
        [one_column(word.form) for word in sentence.words],
        [one_column(word.cut or word.form) for word in sentence.words],
        [one_column(word.gloss or _no_gloss(word)) for word in sentence.words],
    ]
    widths = [max(map(_width, column)) for column in zip(*rows, strict=True)]
    lines = [
        " ".join([marker, *(c + " " * (n - _width(c)) for c, n in zip(row, widths, strict=True))])
        for marker, row in zip(("\\t", "\\m", "\\g"), rows, strict=True)
    ]
    lines += [f"\\l {sentence.translation}"] * bool(sentence.translation)
    return "".join(f"{line.rstrip()}\n" for line in lines)


def _no_gloss(word: Word) -> str:
    return word.form if word.is_punctuation else NO_GLOSS


def _width(text: str) -> int:
    return sum(0 if combining(c) else 2 if east_asian_width(c) in "WF" else 1 for c in text)


def latex(texts: Sequence[GlossedText]) -> str:
    lines = [_PREAMBLE]
    for text in texts:
        lines += ["", f"\\section*{{{_tex(text.title)}}}"]
        for sentence in text.sentences:
            lines += ["", r"\begin{exe}", r"\ex " + _tex(sentence.text)]
            if words := list(_glossed(sentence)):
                glosses = (
                    _labelled(w.gloss, _tex, lambda g: f"\\textsc{{{g.lower()}}}") for w in words
                )
                lines.append(
                    r"\gll " + " ".join(_group(_tex(w.cut or w.form)) for w in words) + r"\\"
                )
                lines.append("     " + " ".join(map(_group, glosses)) + r"\\")
            if sentence.translation:
                lines.append(f"\\glt ‘{_tex(sentence.translation)}’")
            lines.append(r"\end{exe}")
    return "\n".join([*lines, "", r"\end{document}", ""])


def html(texts: Sequence[GlossedText]) -> str:
    title = escape(", ".join(text.title for text in texts[:3]))
    lines = ['<!doctype html>\n<meta charset="utf-8">', f"<title>{title}</title>"]
    lines += ['<meta name="viewport" content="width=device-width">', f"<style>{_STYLE}</style>"]
    for text in texts:
        lines += [f'<h1 dir="auto">{escape(text.title)}</h1>', "<ol>"]
        lines += [*map(_item, text.sentences), "</ol>"]
    return "\n".join([*lines, ""])


def _item(sentence: Sentence) -> str:
    words = "".join(
        f"<span{' class=unconfirmed' * word.predicted}><bdi>{escape(word.cut or word.form)}</bdi>"
        f"<bdi>{_labelled(word.gloss, escape, '<span class=label>{}</span>'.format)}</bdi></span>"
        for word in _glossed(sentence)
    )
    text = f'<p class="text">{escape(sentence.text)}</p><p class="words">{words}</p>'
    parts = [f'<div dir="auto">{text}</div>']
    if sentence.translation:
        parts.append(f'<p dir="auto">‘{escape(sentence.translation)}’</p>')
    if sentence.speaker:
        parts.append(f'<p class="source"><bdi>{escape(sentence.speaker)}</bdi></p>')
    return f"<li>{''.join(parts)}</li>"


def _glossed(sentence: Sentence) -> Iterator[Word]:
    if any(word.morphs for word in sentence.words):
        yield from (word for word in sentence.words if not word.is_punctuation)


def _labelled(gloss: str, plain: Callable[[str], str], label: Callable[[str], str]) -> str:
    """Grammatical labels are set in small capitals."""
    parts = _LABEL.split(one_column(gloss))
    return "".join(label(part) if at % 2 else plain(part) for at, part in enumerate(parts))


def _tex(text: str) -> str:
    return "".join(_TEX.get(c, c if c >= " " else " ") for c in text)


def _group(text: str) -> str:
    return f"{{{text}}}" if " " in text or not text else text
