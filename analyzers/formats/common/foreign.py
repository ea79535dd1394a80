"""Name the files that are not read, so that none of them is taken for a list of words."""

import re

from analyzers.formats.common.options import excerpt, mistake
from analyzers.translation import gettext as _
from analyzers.translation import gettext_noop

_AS_TABLE = gettext_noop("Make a table of its lemmas, forms and features.")
_AS_LIFT = gettext_noop("Export the dictionary as LIFT, or as a table.")
_AS_TEXT = gettext_noop("Import a dictionary or a table; running text goes with the test texts.")

_BINARY = {
    b"%PDF-": (gettext_noop("a PDF document"), _AS_TABLE),
    b"{\\rtf": (gettext_noop("an RTF document"), _AS_TABLE),
    b"SQLite format 3": (gettext_noop("an SQLite database"), _AS_TABLE),
    b"HFST\0": (gettext_noop("a compiled HFST transducer"), _AS_TABLE),
    b"LTTB": (gettext_noop("a compiled Apertium dictionary"), _AS_TABLE),
    b"\xd6\xfd\xb2\x7e": (gettext_noop("a compiled OpenFst transducer"), _AS_TABLE),
    b"morphloom analyzer": (
        gettext_noop("a compiled analyzer"),
        gettext_noop("Export its description, and read that."),
    ),
}
_XML = {
    "dictionary": (gettext_noop("an Apertium dictionary"), _AS_TABLE),
    "languageproject": (gettext_noop("a FieldWorks project"), _AS_LIFT),
    "lift-ranges": (gettext_noop("the list of ranges that goes with a LIFT file"), _AS_LIFT),
    "tei": (gettext_noop("a TEI document"), _AS_TABLE),
    "html": (gettext_noop("a web page"), _AS_TABLE),
    "lexicalresource": (gettext_noop("an LMF dictionary"), _AS_LIFT),
}
# One line of such a kind is enough.
_SIGNS = {
    r"^(?:LEXICON +\S+ *(?:!.*)?$(?s:.*?);|Multichar_Symbols\b)": (
        gettext_noop("a lexc lexicon"),
        _AS_TABLE,
    ),
    r'^(?:Alphabet\s(?s:.*?)^Rules\b|"[^"\n]+"\s+\S+:\S+ +(?:<=>|=>|/?<=) )': (
        gettext_noop("a twolc rule file"),
        _AS_TABLE,
    ),
    r"^(?:(?:define \w+|(?:read )?regex) [^\t\n]*;|read lexc |save stack )": (
        gettext_noop("a foma or xfst script"),
        _AS_TABLE,
    ),
    r"^(?:[PS]FX \S+ +[YN] +\d|SET (?:UTF-8|ISO8859-\d+|KOI8-.)\s*$)": (
        gettext_noop("a Hunspell affix file"),
        gettext_noop("Give it together with its .dic file."),
    ),
    r"^(?:DELIMITERS|LIST \S+) *= .*;": (gettext_noop("a Constraint Grammar"), _AS_TABLE),
    r'\AFile type = "ooTextFile': (gettext_noop("a Praat file"), _AS_TEXT),
    r"^\\(?:documentclass|begin\{)": (gettext_noop("a LaTeX document"), _AS_TABLE),
    r"^\\(?:id [A-Z1-3]{3}\b(?s:.*?)^\\v \d)": (gettext_noop("a USFM text"), _AS_TEXT),
    r"^@\w+\{[^,\n]+,\s*$": (gettext_noop("a BibTeX bibliography"), _AS_TABLE),
    r"(?i)\A\s*<!doctype html": _XML["html"],
    r"^@prefix \w*: <": (gettext_noop("RDF data"), _AS_TABLE),
    r'^msgid "': (gettext_noop("a catalogue of translations"), _AS_TEXT),
    r"^\d\d:\d\d:\d\d[,.]\d+ --> ": (gettext_noop("a file of subtitles"), _AS_TEXT),
    r'\A#NAME\s+"': (gettext_noop("a Lingvo dictionary"), _AS_TABLE),
    r'\A\s*+(?:\[\s*+)*+(?:\{\s*+"[^"\n]*"\s*:|(?<=[\[\s])"[^"\n]*"\s*[,\]](?s:.*)\]\s*\Z)': (
        gettext_noop("JSON"),
        gettext_noop("Give a Paralex or CLDF package whole, as a folder or a zip."),
    ),
}
# Most lines must be of such a kind.
_LINES = {
    r"\d+\t\d+\t[^\t]+\t[^\t]+(?:\t[-\d.]+)?|\d+(?:\t[-\d.]+)?$(?#a final state)": (
        gettext_noop("a transducer in AT&T text"),
        _AS_TABLE,
    ),
    r"[^\t]*<\w+>(?:<[^<>\t]+>)*[^\t]*": (gettext_noop("Apertium's output"), _AS_TABLE),
    r"[^\t]+\t[^\t;+]+(?:\+[^\t+;]+)+(?:\t[\d.,inf]+)?": (
        gettext_noop("the output of a lookup"),
        _AS_TABLE,
    ),
    r"[^\t,;]+,[^\t,;.]*\.[A-Z]+(?:\+[^\t:,]+)*(?::\w+)*": (
        gettext_noop("a DELAF dictionary"),
        gettext_noop("`morphloom guesser train` reads it."),
    ),
    r"[^\t]+ (?:[A-Z]\S*|#) *(?:\"[^\"]*\" *)?;(?: *!.*)?": (
        gettext_noop("a lexc lexicon"),
        _AS_TABLE,
    ),
}
_SAMPLE = 20_000
_MOST_WORDS = 6  # in an entry of a word list
_MARKUP = re.compile(r"[<>{}\\|]|[=:] | =|^[-*#]+ |^\[|\w=\w|^\d+ | \d+$")


def refuse_binary(name: str, data: bytes) -> None:
    for start, kind in _BINARY.items():
        if data.startswith(start):
            _refuse(name, *kind)


def refuse_xml(name: str, root: str) -> None:
    _refuse(name, *_XML.get(root.lower(), (gettext_noop("XML, but not LIFT"), _AS_LIFT)))


def refuse_text(name: str, text: str) -> None:
    start = text[:_SAMPLE]
    for sign, kind in _SIGNS.items():
        if re.search(sign, start, re.MULTILINE):
            _refuse(name, *kind)
    lines = [line[:300] for line in start.split("\n") if line.strip()][:200]
    for pattern, kind in _LINES.items():
        fitting = [line for line in lines if re.fullmatch(pattern, line)]
        if 2 * len(fitting) > len(lines) and not all(map(str.isdigit, fitting)):
            _refuse(name, *kind)


def check_word_list(name: str, entries: list[tuple[int, str]]) -> None:
    """What has one column and is of no known kind must at least look like words."""
    odd = [
        (line, text)
        for line, text in entries
        if len(text.split()) > _MOST_WORDS
        or _MARKUP.search(text)
        or (text.count(" ") > 2 and text[-1] in ".!?")
        or not any(map(str.isalpha, text))
    ]
    if 3 * len(odd) > len(entries) and (len(odd) > 2 or any(len(t) > 8 for _line, t in odd)):
        message = _(
            "this is no list of words, as it has lines like %(text)s. If it is one, name its "
            "format as a table."
        )
        raise mistake(name, odd[0][0], message % {"text": excerpt(odd[0][1])})


def _refuse(name: str, kind: str, remedy: str) -> None:
    message = _("this is %(kind)s, which is not read.") % {"kind": _(kind)}
    raise mistake(name, 0, f"{message} {_(remedy)}")
