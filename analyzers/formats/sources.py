"""Read any source into a description. A file's content decides its format, not its name.

Each reader is imported when it is needed, so a TSV does not wait for XML, YAML or XLSX.
"""

import importlib
import re
import sys
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from pathlib import Path

from analyzers import limits
from analyzers.errors import MorphloomError
from analyzers.formats.common.collector import Collector
from analyzers.formats.common.decoding import decode
from analyzers.formats.common.delimited import split_rows
from analyzers.formats.common.options import Options, Problem, Reading, mistake
from analyzers.formats.description_parser import Parser
from analyzers.formats.tables import read_table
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
    "giella": gettext_noop("Giella YAML tests"),
    "paralex": gettext_noop("Paralex package"),
    "conllu": gettext_noop("CoNLL-U treebank"),
    "boas": gettext_noop("Boas description"),
    "description": gettext_noop("Morphloom description"),
}
_SIGNS = {
    "description": r"\A(?:\s*+#.*\n)*+\s*+morphloom description\b",
    "boas": r"(?is)\A(?:\s*+<[?!][^>]*+>)*+\s*+<(?:LANGUAGE-DESCRIPTION|PARADIGM)[\s>]",
    "lift": r"\A\s*+<(?:\?xml|!--|!DOCTYPE|lift\b)",
    "toolbox": r"(?m)^ *+\\(?:lx|_sh)\s",
    "giella": r"(?m)^[\"']?(?:Tests|Config)[\"']? *: *(?:#.*|\{.*)?$",
    "conllu": r"(?m)^1(?:\t[^\t\n]++){5}\t(?:\d+|_)(?:\t[^\t\n]++){3}\t*$",
}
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
) -> Description:
    """All the files as one description. A malformed row stops it, unless `skip_bad_rows`."""
    paths = [paths] if isinstance(paths, Path | str) else paths
    options = options or Options()
    options = replace(options, encoding=encoding or options.encoding)
    reading = _read([(str(path), _load(Path(path))) for path in paths], options, Description())
    bad = [problem for problem in reading.problems if problem.mistake]
    if bad and not skip_bad_rows:
        raise MorphloomError(
            f"{bad[0]}"
            + f" There are {len(bad):,} such rows; `morphloom convert --skip-bad-rows` lists them "
            "and prints the rest." * (len(bad) > 1)
        )
    for problem in reading.problems:
        warn(str(problem))
    return reading.description


def _load(path: Path) -> bytes:
    try:
        limits.FILE_SIZE.check(path.stat().st_size, str(path))
        with path.open("rb") as file:
            return file.read(limits.FILE_SIZE.most + 1)  # a pipe has no size
    except OSError as error:
        raise MorphloomError(f"{path}: cannot be read ({error.strerror}).") from error


def _read(
    files: list[tuple[str, bytes]],
    options: Options,
    context: Description,
    progress: Progress = silently,
) -> Reading:
    sources = [_identify(name, data, options) for name, data in files]
    problems: list[Problem] = []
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
                parser = Parser(source.name)
                part = parser.parse(str(source.content))
                problems += parser.review(part)
                whole = include(source.name, part)
            elif source.format == "boas":
                from analyzers.formats import boas

                whole = include(source.name, boas.loads(str(source.content), source.name))
        collector = Collector(merge(context, whole).description, options.word_class, progress)
        row_sources = [source for source in sources if source.format not in ("description", "boas")]
        for source in row_sources:
            _collect(source, collector, options)
        if row_sources:
            whole = include(row_sources[-1].name, collector.description())
    problems += collector.all_problems()
    return Reading(
        sources[0].format if sources else "", whole, tuple(problems), tuple(collector.tables)
    )


def _collect(source: _Source, collector: Collector, options: Options) -> None:
    collector.source = source.name
    collector.lines = source.content.count("\n") + 1 if isinstance(source.content, str) else 0
    collector.reach(0)
    collector.omissions.clear()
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

        name, data, container = unpack(name, data)
        if container:
            return _Source(name, container, data)
    if options.format in ("xlsx", "paralex"):
        message = _("this is not a zip archive, so it is no %(format)s.")
        raise mistake(name, 0, message % {"format": _(FORMATS[options.format])})
    text = decode(data, name, options.encoding or _declared_encoding(data))
    start = text[:100_000]
    if not text.strip():
        raise mistake(name, 0, _("this file is empty. Check that it was saved."))
    if not options.format and re.match(r'\s*\{\s*"[^"]*"\s*:', start) and '"Tests"' not in start:
        message = _(
            "JSON is not read, nor any file that it points to. For Paralex, give the forms table, "
            "or the whole package as a zip."
        )
        raise mistake(name, 0, message)
    found = next((kind for kind, sign in _SIGNS.items() if re.search(sign, start)), None)
    by_name = _SUFFIXES.get(Path(name).suffix.lower(), "table")
    return _Source(name, options.format or found or by_name, text)


def _declared_encoding(data: bytes) -> str | None:
    """What an XML file says of itself. It cannot be UTF-16, if we can read it byte by byte."""
    found = re.match(rb"<\?xml[^>]{0,80}encoding=[\"']([\w.-]{1,30})", data)
    return found[1].decode() if found and not found[1].lower().startswith(b"utf") else None
