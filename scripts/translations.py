"""Bring the catalogues in elicit/locale up to date with the code, and compile them.

Usage: python scripts/translations.py [--add LANGUAGE] [--everything]

It lists the messages on a speaker's screens that still lack a translation. Unlike Django's
`makemessages` it needs no GNU gettext.
"""

import argparse
import io
import re
import sys
from collections.abc import Iterator
from pathlib import Path

from babel.messages import Catalog, Message
from babel.messages.extract import DEFAULT_KEYWORDS, extract
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po
from django.utils.translation import templatize

ROOT = Path(__file__).resolve().parents[1]
LOCALES = ROOT / "elicit" / "locale"
SOURCES = "templates/**/*.html", "elicit/**/*.py", "analyzers/**/*.py"
# What only a linguist or an operator reads may stay English.
NOT_FOR_SPEAKERS = re.compile(
    r"elicit/workbench/|elicit/transfer/views/tokens"
    r"|templates/workbench/(?!(first_table|word_panel|try|lookup|forms|paradigms|paradigm_tabs"
    r"|rules|rule_tabs|template|contrast|history|plot)\.html)"
    r"|templates/transfer/(ending_)?tokens"
    r"|templates/(annotation|discovery)/rules\.html|templates/language/wording\.html"
    r"|analyzers/formats/(boas|conllu_words|description|giella|paralex|interlinear/stored)"
    r"|analyzers/(?!diagnostics|guessing|text|errors|exports/(__init__|catalogue|texts)|formats"
    r"|corpus/slips|grammar/(explanation|outline))"
)
KEYWORDS = DEFAULT_KEYWORDS | {
    "gettext_noop": None,
    **{f"{kind}gettext_lazy": DEFAULT_KEYWORDS[f"{kind}gettext"] for kind in ("", "n", "p", "np")},
}
PLACEHOLDER = re.compile(r"%%|%(?:\(\w+\))?[\d.]*[a-z]|%|\{\w*\}|</?\w[^>]*>")


def messages() -> Catalog:
    """All that the code has marked, each with the files that it is in."""
    found = Catalog()
    for path in (path for pattern in SOURCES for path in sorted(ROOT.glob(pattern))):
        name, code = path.relative_to(ROOT).as_posix(), path.read_text("utf-8")
        if path.suffix == ".html":  # it becomes calls among filler, which must not look indented
            code = re.sub(r"(?m)^[ \t]+", "", templatize(code))
        elif "gettext" not in code:
            continue
        marked = extract("python", io.BytesIO(code.encode()), KEYWORDS, ["Translators:"])
        for _line, text, comments, context in marked:
            found.add(text, locations=[(name, 0)], auto_comments=comments, context=context)
    return found


def is_for_speakers(message: Message) -> bool:
    return any(not NOT_FOR_SPEAKERS.match(name) for name, _line in message.locations)


def catalogues() -> list[Path]:
    return sorted(LOCALES.glob("*/LC_MESSAGES/django.po"))


def read(path: Path) -> Catalog:
    with path.open("rb") as file:
        return read_po(file, abort_invalid=True)


def compiled(catalogue: Catalog) -> bytes:
    """A translation that does not fit its message would break a page, so it is left out."""
    sound = Catalog(fuzzy=False)
    sound.mime_headers = catalogue.mime_headers
    for message in catalogue:
        if message.id and not _fault(message, message):
            sound[message.id] = message
    write_mo(file := io.BytesIO(), sound)
    return file.getvalue()


def faults(catalogue: Catalog, marked: Catalog) -> Iterator[str]:
    for message in filter(lambda message: message.id, marked):
        own = catalogue.get(message.id, message.context)
        is_due = is_for_speakers(message) or (own and any(_forms(own.string)) and not own.fuzzy)
        if is_due and (fault := _fault(own, message)):
            yield f"{fault}: {_forms(message.id)[0]!r} in {message.locations[0][0]}"


def _fault(own: Message | None, message: Message) -> str:
    if not own or not all(_forms(own.string)) or own.pluralizable != message.pluralizable:
        return "no translation"
    if own.fuzzy:
        return "marked fuzzy"
    wanted = sorted(PLACEHOLDER.findall(_forms(message.id)[-1]))
    # The singular of a language may count 21 or 0, so every form has what the English plural has.
    if any(sorted(PLACEHOLDER.findall(form)) != wanted for form in _forms(own.string)):
        return "other placeholders or tags than the English"
    return ""


def _forms(text: str | tuple[str, ...] | list[str] | None) -> tuple[str, ...]:
    return tuple(text) if isinstance(text, tuple | list) else (text or "",)


def updated(old: Catalog, marked: Catalog, everything: bool) -> Catalog:
    """A reworded message keeps its former translation, marked fuzzy."""
    wanted = Catalog(creation_date=old.creation_date)
    for message in filter(lambda message: message.id, marked):
        own = old.get(message.id, message.context)
        if everything or is_for_speakers(message) or (own and any(_forms(own.string))):
            wanted[message.id] = message
    old.update(wanted)
    return old


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--add", metavar="LANGUAGE", help="start a catalogue, such as sw or pt_PT")
    parser.add_argument("--everything", action="store_true", help="list the linguist's text too")
    args = parser.parse_args()
    standing = {path: read(path) for path in catalogues()}
    if args.add:
        new = Catalog(args.add, header_comment="", project="Morphloom", fuzzy=False)
        standing.setdefault(LOCALES / args.add / "LC_MESSAGES" / "django.po", new)
    marked, found = messages(), []
    for path, old in standing.items():
        catalogue = updated(old, marked, args.everything)
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("wb") as file:
            write_po(file, catalogue, width=0, ignore_obsolete=True, include_lineno=False)
        path.with_suffix(".mo").write_bytes(compiled(read(path)))
        found += [f"{path.parts[-3]}: {fault}" for fault in faults(catalogue, marked)]
    print(*found or ["Every speaker's message is translated."], sep="\n")
    return bool(found)


if __name__ == "__main__":
    sys.exit(main())
