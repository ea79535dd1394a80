"""Every way to take glossed texts elsewhere."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from analyzers.errors import MorphloomError
from analyzers.exports.texts import cldf, elan, examples, flextext
from analyzers.grammar.texts import GlossedText
from analyzers.translation import gettext as _
from analyzers.translation import gettext_noop

Texts = Sequence[GlossedText]


class TextFormat(NamedTuple):
    english_title: str
    suffix: str  # none, if it is always several files
    write: Callable[[Texts], str | dict[str, str]]
    holds_one: bool = False  # each text needs a file of its own

    @property
    def title(self) -> str:
        return _(self.english_title)


TEXT_EXPORTS = {
    "flextext": TextFormat(gettext_noop("FLEx (.flextext)"), ".flextext", flextext.write),
    "elan": TextFormat(gettext_noop("ELAN (.eaf)"), ".eaf", elan.write, holds_one=True),
    "cldf": TextFormat(gettext_noop("CLDF examples"), "", cldf.write),
    "latex": TextFormat(gettext_noop("LaTeX examples"), ".tex", examples.latex),
    "html": TextFormat(gettext_noop("A web page"), ".html", examples.html),
    "toolbox": TextFormat(gettext_noop("Plain text with markers"), ".txt", examples.toolbox),
}


def export_texts(texts: Texts, format_name: str) -> dict[str, bytes]:
    """Each file's name and content."""
    if not texts:
        raise MorphloomError(_("There are no glossed texts to export."))
    chosen = TEXT_EXPORTS[format_name]
    files: dict[str, str] = {}
    for group in [[text] for text in texts] if chosen.holds_one else [texts]:
        written, name = chosen.write(group), file_name(group)
        while (name + chosen.suffix).lower() in map(str.lower, files):
            name += f"-{len(files) + 1}"
        files.update(written if isinstance(written, dict) else {name + chosen.suffix: written})
    return {name: content.encode() for name, content in files.items()}


def file_name(texts: Texts) -> str:
    words = re.findall(
        r"[^\s\x00-\x1f/\\:*?\"<>|.'&;$`]+", texts[0].title if len(texts) == 1 else ""
    )
    return "-".join(words)[:50].strip("-") or "texts"
