"""Read any source into a description. A file's content decides its format, not its name.

Each reader is imported when it is needed, so a TSV does not wait for XML, YAML or XLSX.
"""

import importlib
import re
import sys
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from analyzers import limits
from analyzers.errors import MorphloomError
from analyzers.formats.common.collector import Collector
from analyzers.formats.common.decoding import decode
from analyzers.formats.common.delimited import split_rows
from analyzers.formats.common.fields import Use, is_use
from analyzers.formats.common.foreign import refuse_binary, refuse_text
from analyzers.formats.common.options import (
    Options,
    Problem,
    Reading,
    Tier,
    counted,
    excerpt,
    mistake,
)
from analyzers.formats.common.parameters import with_parameters
from analyzers.formats.description_parser import Parser
from analyzers.formats.interlinear import TEXT_FORMATS, text_format
from analyzers.formats.tables import read_table
from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.description import Description
from analyzers.grammar.merge import Policy, merge
from analyzers.memory import without_collection
from analyzers.progress import Progress, silently
from analyzers.translation import gettext as _
from analyzers.translation import gettext_noop

FORMATS = {
    "table": gettext_noop("Table or word list"),
    "xlsx": gettext_noop("Excel workbook"),
    "lift": gettext_noop("LIFT dictionary"),
    "toolbox": gettext_noop("Toolbox dictionary (MDF)"),
    "cldf": gettext_noop("CLDF dictionary or word list"),
    "hunspell": gettext_noop("Hunspell word list"),
    "giella": gettext_noop("Giella YAML tests"),
    "paralex": gettext_noop("Paralex package"),
    "conllu": gettext_noop("CoNLL-U treebank"),
    **TEXT_FORMATS,
    "boas": gettext_noop("Boas description"),
    "description": gettext_noop("Morphloom description"),
}
_SIGNS = {
    "description": r"\A(?:\s*+#.*\n)*+\s*+morphloom description\b",
    "boas": r"(?is)\A(?:\s*+<[?!][^>]*+>)*+\s*+<(?:LANGUAGE-DESCRIPTION|PARADIGM)[\s>]",
    "lift": r"(?s)\A\s*+<(?:\?xml|!--|!DOCTYPE|lift\b|[A-Za-z][^<>\t]*+>.*</\w)",
    "toolbox": r"(?m)^ *+\\lx(?:_\w+)?\s",
    "giella": r"(?m)^[\"']?(?:Tests|Config)[\"']? *: *(?:#.*|\{.*)?$",
    "conllu": r"(?m)^1(?:\t[^\t\n]++){5}\t(?:\d+|_)(?:\t[^\t\n]++){3}\t*$",
}
# These are tried once the file is known to be of no kind that is refused.
_WEAKER_SIGNS = {
    "toolbox": r"(?m)^ *+\\_sh\s|\A\s*+(?:\\\w+ [^\t\n]*+\n\s*+){3}",
    # The number of entries and then one with flags, or else several with flags.
    "hunspell": r"\A\s*+\d++ *+\n(?:.*+\n){0,200}?[^\s/,;]++/\S"
    r"|\A\s*+(?:[^\s/,;]++/[A-Z0-9]++\n){3}",
}
_DICTIONARIES = ("lift", "toolbox", "cldf", "hunspell")
_WITHOUT_ROWS = ("description", "boas", *TEXT_FORMATS)
_SUFFIXES = {".lift": "lift", ".yaml": "giella", ".yml": "giella", ".conllu": "conllu"}
_MODULES = {"conllu": "conllu_words"}
PACKED = (b"PK\x03\x04", b"PK\x05\x06", b"\x1f\x8b", b"\xfd7zXZ\0")
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True)
class _Source:
    name: str
    format: str
    content: str | bytes  # bytes of a workbook or a package


def read_source(
    name: str,
    data: bytes,
    options: Options | None = None,
    context: Description | None = None,
    progress: Progress = silently,
) -> Reading:
    """What one file says. `context` is the project that it is meant for, if any.

    Malformed rows are left out and listed. An `AmbiguityError` offers options to try again with.
    """
    return _read([(name, data)], options or Options(), context or Description(), progress)


def _to_standard_error(message: str) -> None:
    print(f"morphloom: {message}", file=sys.stderr)


def read_sources(
    paths: Iterable[Path | str] | Path | str,
    encoding: str | None = None,
    warn: Callable[[str], None] = _to_standard_error,
    options: Options | None = None,
    skip_bad_rows: bool = False,
    alphabet: Alphabet | None = None,
) -> Description:
    """All the files as one description. A malformed row stops it, unless `skip_bad_rows`.

    A sign that is a letter of the `alphabet` is never taken for a dictionary's notation.
    """
    paths = [paths] if isinstance(paths, Path | str) else paths
    options = options or Options()
    options = replace(options, encoding=encoding or options.encoding)
    context = Description(alphabet=alphabet or Alphabet())
    reading = _read(_load(list(map(Path, paths))), options, context)
    bad = [problem for problem in reading.problems if problem.mistake]
    if bad and not skip_bad_rows:
        raise MorphloomError(
            f"{bad[0]}"
            + f" There are {len(bad):,} such rows; `morphloom convert --skip-bad-rows` lists them "
            "and prints the rest." * (len(bad) > 1)
        )
    for problem in reading.problems:
        warn(str(problem))
    for message in _on_fields(reading, options):
        warn(message)
    return reading.description


def _on_fields(reading: Reading, options: Options) -> Iterator[str]:
    """What the browser's preview shows in its lists."""
    unread = defaultdict(list)
    for field in reading.fields:
        if field.use == Use.IGNORE and field.name not in dict(options.fields):
            unread[field.source].append((field.name, field.count))
    for source, fields in unread.items():
        message = _("these fields were not read: %(fields)s. To read one, give --field NAME=USE.")
        yield f"{source}: " + message % {"fields": counted(fields)}
    joined = defaultdict(list)
    for part in reading.parts_of_speech:
        if part.name.lower() != part.use.lower() and part.name not in dict(options.classes):
            joined[part.source].append(f"{excerpt(part.name)} → {excerpt(part.use)[1:-1]}")
    for source, pairs in joined.items():
        message = _(
            "parts of speech became these classes: %(pairs)s. To choose another, give "
            "--part-of-speech NAME=CLASS."
        )
        yield f"{source}: " + message % {"pairs": ", ".join(pairs[:30]) + ", …" * (len(pairs) > 30)}
    used = defaultdict(list)
    for tier in reading.tiers:
        if tier.use not in ("note", "ignore"):
            used[tier.source].append(f"{excerpt(tier.name)} as {tier.use}")
    for source, pairs in used.items():
        message = _("tiers were read so: %(pairs)s. To choose otherwise, give --tier NAME=USE.")
        yield f"{source}: " + message % {"pairs": ", ".join(pairs)}
    lists = reading.fields, reading.parts_of_speech, reading.tiers
    found = ({each.name for each in own} for own in lists)
    for stated, names in zip((options.fields, options.classes, options.tiers), found, strict=True):
        for name, use in stated:
            if name not in names and use != Use.HEADWORD:
                yield _("no source has %(name)s. Check its spelling.") % {"name": excerpt(name)}


def _load(paths: list[Path]) -> list[tuple[str, bytes]]:
    from analyzers.formats.common.bundles import grouped, pack

    files = []
    try:
        for path, parts in grouped(paths).items():
            if parts:
                files.append((str(path), pack(path, parts)))
                continue
            limits.FILE_SIZE.check(path.stat().st_size, str(path))
            with path.open("rb") as file:
                files.append(
                    (str(path), file.read(limits.FILE_SIZE.most + 1))
                )  # a pipe has no size
    except OSError as error:
        raise MorphloomError(f"{error.filename}: cannot be read ({error.strerror}).") from error
    return files


def _read(
    files: list[tuple[str, bytes]],
    options: Options,
    context: Description,
    progress: Progress = silently,
) -> Reading:
    for name, use in options.fields:
        if not is_use(use):
            message = _("The field %(name)s cannot be read as %(use)s.")
            raise MorphloomError(message % {"name": excerpt(name), "use": excerpt(use)})
    sources = [_identify(name, data, options) for name, data in files]
    problems: list[Problem] = []
    tiers: list[Tier] = []
    whole = Description()

    def include(name: str, part: Description) -> Description:
        if whole == Description():
            return part
        merged = merge(whole, part, Policy.BOTH)
        problems.extend(Problem(name, 0, str(item)) for item in merged.disagreements)
        return merged.description

    with without_collection():
        # Descriptions go first, so that rows can name their paradigms.
        for source in sources:
            if source.format == "description":
                parser = Parser(source.name, mends=True)
                part = parser.parse(str(source.content))
                problems += parser.review(part)
                whole = include(source.name, part)
            elif source.format == "boas":
                from analyzers.formats import boas

                whole = include(source.name, boas.loads(str(source.content), source.name))
                problems += boas.unread_attributes(str(source.content), source.name)
            elif source.format in TEXT_FORMATS:
                from analyzers.formats.interlinear.reading import read_texts

                found = read_texts(source.name, source.format, source.content, options, progress)
                whole = include(source.name, found.description)
                problems += found.problems
                tiers += found.tiers
        collector = Collector(merge(context, whole).description, options, progress)
        row_sources = [source for source in sources if source.format not in _WITHOUT_ROWS]
        # Dictionaries go last, so that their parts of speech and their plurals meet the tables'.
        for source in sorted(row_sources, key=lambda source: source.format in _DICTIONARIES):
            _collect(source, collector, options)
        if row_sources:
            part = with_parameters(collector.description(), collector.context)
            whole = include(row_sources[-1].name, part)
    problems += collector.all_problems()
    return Reading(
        sources[0].format if sources else "",
        whole,
        tuple(problems),
        tuple(collector.tables),
        collector.fields.found(),
        collector.classes.found(),
        tuple(tiers),
    )


def _collect(source: _Source, collector: Collector, options: Options) -> None:
    is_text = isinstance(source.content, str)
    collector.begin(source.name, str(source.content).count("\n") + 1 if is_text else 0)
    rows, problems = collector.rows, len(collector.problems)
    if source.format == "table":
        lines, plain = split_rows(str(source.content), source.name, options.delimiter)
        read_table(lines, collector, options, plain, guarded=True)
    else:
        module = _MODULES.get(source.format, source.format)
        reader = importlib.import_module(f"analyzers.formats.{module}")
        reader.read(source.content, collector, options)
    if collector.rows == rows:
        for problem in collector.problems[problems:]:
            if problem.mistake:
                raise MorphloomError(str(problem))
        hints = [str(p) for p in collector.all_problems() if p.message in collector.omissions]
        found = _("no words were found in this file.")
        advice = hints[-1] if hints else _("Write rows of lemma, form and features.")
        raise mistake(source.name, 0, f"{found} {advice}")


def _identify(name: str, data: bytes, options: Options) -> _Source:
    limits.FILE_SIZE.check(len(data), name)
    if options.format and options.format not in FORMATS:
        message = _("the format must be one of: %(formats)s.")
        raise mistake(name, 0, message % {"formats": ", ".join(FORMATS)})
    if data.startswith(_OLD_OFFICE):
        raise mistake(name, 0, _("this is an old or a locked Office file. Save it as XLSX or CSV."))
    if data.startswith(PACKED):
        from analyzers.formats.common.archives import unpack
        from analyzers.formats.common.packages import package_format

        name, data, container = unpack(name, data, lambda parts: package_format(parts, options))
        if container:
            return _Source(name, container, data)
    refuse_binary(name, data)
    if options.format in ("xlsx", "paralex"):
        message = _("this is not a zip archive, so it is no %(format)s.")
        raise mistake(name, 0, message % {"format": _(FORMATS[options.format])})
    text = decode(data, name, options.encoding or _declared_encoding(data))
    start = text[:100_000]
    if not text.strip():
        raise mistake(name, 0, _("this file is empty. Check that it was saved."))
    found = options.format or text_format(start) or _by_signs(_SIGNS, start)
    if not found:
        refuse_text(name, text)
    found = found or _by_signs(_WEAKER_SIGNS, start) or _SUFFIXES.get(Path(name).suffix.lower(), "")
    if not found and name.lower().endswith(".dic") and re.match(r"\s*\d+\s|[^\t]*\Z", start):
        found = "hunspell"
    # A CLDF table that comes alone is told by its headings.
    return _Source(name, "table" if found in ("", "cldf") else found, text)


def _by_signs(signs: dict[str, str], start: str) -> str:
    return next((kind for kind, sign in signs.items() if re.search(sign, start)), "")


def _declared_encoding(data: bytes) -> str | None:
    """What an XML file says of itself. It cannot be UTF-16, if we can read it byte by byte."""
    found = re.match(rb"<\?xml[^>]{0,80}encoding=[\"']([\w.-]{1,30})", data)
    return found[1].decode() if found and not found[1].lower().startswith(b"utf") else None
