"""The one place where bytes become text: NFC, with LF line ends and no byte-order marks.

Unicode identifies itself. A legacy code page cannot be told from its neighbours with certainty,
and a wrong guess misspells every word, so there the person is shown the candidates and chooses.
"""

import codecs
import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from analyzers import limits
from analyzers.errors import MorphloomError, place
from analyzers.formats.common.options import AmbiguityError, Choice, excerpt, mistake
from analyzers.translation import gettext as _
from analyzers.translation import gettext_noop

# UTF-32 comes first, since its little-endian mark begins like that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
CODE_PAGES = {
    "cp1252": gettext_noop("Western European"),
    "cp1250": gettext_noop("Central European"),
    "cp1251": gettext_noop("Cyrillic"),
    "iso8859-2": gettext_noop("Central European, ISO"),
    "mac-roman": gettext_noop("Western European, Mac"),
    "cp1253": gettext_noop("Greek"),
    "cp1254": gettext_noop("Turkish"),
    "cp1255": gettext_noop("Hebrew"),
    "cp1256": gettext_noop("Arabic"),
    "cp1257": gettext_noop("Baltic"),
    "cp1258": gettext_noop("Vietnamese"),
    "cp874": gettext_noop("Thai"),
    "cp850": gettext_noop("Western European, DOS"),
    "koi8-r": gettext_noop("Cyrillic, KOI8"),
    "gb18030": gettext_noop("Simplified Chinese"),
    "cp950": gettext_noop("Traditional Chinese"),
    "cp932": gettext_noop("Japanese"),
    "cp949": gettext_noop("Korean"),
    "latin-1": gettext_noop("Western European, ISO"),
}
_NOT_CHARACTER_SETS = ("idna", "punycode", "unicode-escape", "raw-unicode-escape", "utf-7")
_CONTROLS = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_SAMPLE = 4096
_PIECE = 1 << 18  # characters


def decode(data: bytes, name: str, encoding: str | None = None) -> str:
    """A byte-order mark outranks `encoding`, which may be meant for another file of the batch."""
    limits.FILE_SIZE.check(len(data), name)
    if encoding:
        encoding = _known(encoding, name)
    marked = next((codec for mark, codec in _MARKS if data.startswith(mark)), None)
    codec = marked or encoding or _unmarked_utf16(data) or "utf-8"
    try:
        text = data.decode(codec)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(codec, "replace").count("\n") + 1
        if codec == "utf-8" and _CONTROLS.search(data[:_SAMPLE]):
            raise _not_text(name) from None
        if marked:
            message = _(
                "this is not valid %(encoding)s. The file is damaged or cut short; save it again "
                "as UTF-8."
            )
            raise mistake(name, line, message % {"encoding": codec}) from None
        raise _which_encoding(data, name, codec, line) from None
    if "\0" in text:
        raise _not_text(name)
    # Joined files have marks in the middle, and DOS editors end a file with Ctrl-Z.
    text = text.replace("\ufeff", "").removesuffix("\x1a")
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return normalize(text, name)


def lines_of(text: str) -> Iterator[str]:
    """As `split` gives them, but never holding all of them at once."""
    start = 0
    while (end := text.find("\n", start + _PIECE)) >= 0:
        yield from text[start:end].split("\n")
        start = end + 1
    yield from text[start:].split("\n")


def normalize(text: str, name: str) -> str:
    """NFC, also for text that a parser has taken out of escapes or of a workbook."""
    if len(text) > limits.MARKS.most and not unicodedata.is_normalized("NFC", text):
        import regex

        # Putting a run of marks in order takes quadratic time.
        if regex.search(rf"(?<!\p{{M}})\p{{M}}{{{limits.MARKS.most + 1}}}", text):
            raise limits.MARKS.error(name)
    return unicodedata.normalize("NFC", text)


def _known(encoding: str, name: str) -> str:
    with suppress(LookupError, ValueError):
        codec = codecs.lookup(encoding).name
        "a".encode(codec)  # refuses codecs that are not for text, such as base64
        if codec not in _NOT_CHARACTER_SETS:
            return "utf-8" if codec == "utf-8-sig" else codec
    message = _(
        "%(encoding)s is not a known encoding. Give --encoding a name such as utf-8, cp1252 or "
        "latin-1."
    )
    raise mistake(name, 0, message % {"encoding": excerpt(encoding)})


def _unmarked_utf16(data: bytes) -> str | None:
    """Tabs, spaces and line ends put zero bytes on one side, whatever the script."""
    sample = data[:_SAMPLE]
    if len(data) % 2 or b"\0" not in sample:
        return None
    narrow = sample.decode("utf-8", "replace")[:-1]
    if "\ufffd" not in narrow and 5 * sum(c < " " for c in narrow) < len(narrow):
        return None  # ordinary text with a stray NUL
    codec = "utf-16-le" if sample[1::2].count(0) > sample[::2].count(0) else "utf-16-be"
    text = sample.decode(codec, "replace")[:-1]
    strange = sum(unicodedata.category(c) in ("Cc", "Cn", "Co") for c in text if c not in "\t\r\n")
    plain = sum(c < "\x80" for c in text)
    return codec if not strange and plain * 50 >= len(text) else None


def _not_text(name: str) -> MorphloomError:
    message = _("this is not a text file. Save it as UTF-8 text; a table may also be XLSX.")
    return mistake(name, 0, message)


def _which_encoding(data: bytes, name: str, tried: str, line: int) -> AmbiguityError:
    from charset_normalizer import from_bytes

    telling = islice((row for row in data.splitlines() if not row.isascii()), 200)
    sample = b"\n".join(telling)[:100_000]
    likely = [codecs.lookup(match.encoding).name for match in from_bytes(sample)]
    # The commonest three always lead: on a few accented letters the detector is often wrong.
    common, rare = list(CODE_PAGES)[:3], list(CODE_PAGES)[3:]
    rare.sort(key=lambda codec: [*likely, codec].index(codec))
    choices: dict[tuple[str, ...], Choice] = {}
    for codec in common + rare:
        with suppress(UnicodeDecodeError):
            text = codecs.getincrementaldecoder(codec)().decode(sample)  # it may end mid-letter
            words = re.findall(r"[^\t\r\n ,;\"]+", text)
            odd = tuple(dict.fromkeys(word[:30] for word in words if not word.isascii()))
            label = f"{_(CODE_PAGES[codec])} ({codec})"
            choices.setdefault(odd, Choice(label, {"encoding": codec}, odd[:8]))
    shown = "".join(
        f"\n  --encoding {choice.settings['encoding']:<10} {excerpt(' '.join(choice.preview), 60)}"
        for choice in list(choices.values())[:6]
    )
    lenient = sample.decode(tried, "replace")
    broken = lenient.count("\ufffd")
    if tried == "utf-8" and sum(not c.isascii() for c in lenient) > 3 * broken:
        question = _("this is not %(encoding)s text, though most of the file is. Retype that line.")
        remedy = _("If the whole file is in another encoding, name it with --encoding.")
    else:
        question = _("this is not %(encoding)s text, and its encoding cannot be told for certain.")
        remedy = _("Save it as UTF-8, or name the encoding that spells the words right:") + shown
    question %= {"encoding": tried.upper()}
    return AmbiguityError(f"{place(name, line)}: {question}", remedy, tuple(choices.values()))
