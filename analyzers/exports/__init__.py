"""Every way to take an analyzer elsewhere. A writer is imported only when it is used."""

import importlib
import io
import shlex
import zipfile
from collections.abc import Collection
from dataclasses import replace

from analyzers.errors import MorphloomError
from analyzers.exports.catalogue import FORMATS as FORMATS
from analyzers.exports.catalogue import ExportFormat
from analyzers.fst.analyzer import Analyzer
from analyzers.grammar.formation import Process
from analyzers.translation import gettext as _

README = "README.txt"


def restricted(analyzer: Analyzer, processes: Collection[Process]) -> Analyzer:
    """Compiled again without these ways to form words, if it has any of them."""
    if not processes or not analyzer.grammar_of(()).formed_by(*processes):
        return analyzer
    from analyzers.formation.settling import without
    from analyzers.fst.compiler import compile_grammar

    said, grammar = analyzer.description, without(analyzer.grammar, processes)
    stated = tuple(each for each in said.formations if each.process not in processes)
    return compile_grammar(
        grammar,
        replace(said, formations=stated),
        gathered=analyzer.gathered if said.texts else None,
    )


def export(analyzer: Analyzer, format_name: str) -> dict[str, bytes]:
    """Each file's name and content: one file, or those of a folder, which include a README."""
    chosen = _format(format_name)
    info = analyzer.info()
    if refusal := chosen.refusal(info["forms"], info.get("vast_classes", ())):
        raise MorphloomError(refusal)
    module, function = chosen.writer.split(":")
    write = getattr(importlib.import_module(f"analyzers.{module}"), function)
    given = (analyzer.gathered, analyzer.grammar) if chosen.from_tables else (analyzer,)
    written = write(*given)
    if chosen.is_folder:
        files = {**written, README: notice(analyzer, format_name)}
    else:
        files = {chosen.filename: written}
    return {name: data.encode() if isinstance(data, str) else data for name, data in files.items()}


def notice(analyzer: Analyzer, format_name: str, path: str = "") -> str:
    """What goes with a download: whose it is, and the lines that run it."""
    chosen = _format(format_name)
    lines = chosen.usage.replace(chosen.filename, shlex.quote(path or chosen.filename))
    usage = [f"    {line}" for line in lines.split("\n")]
    return "\n".join(
        [*credit_lines(analyzer), f"Format: {chosen.english_title}", "", "To use it:", *usage, ""]
    )


def archive(analyzer: Analyzer, format_name: str) -> bytes:
    """A zip file of an export and its notice, laid out as the notice's lines expect."""
    chosen, files = _format(format_name), export(analyzer, format_name)
    if chosen.is_folder:
        files = {f"{chosen.filename}/{name}": data for name, data in files.items()}
    else:
        files[README] = notice(analyzer, format_name).encode()
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as zipped:
        for name, data in files.items():
            member = zipfile.ZipInfo(name)  # with no date, so that the bytes are always the same
            member.external_attr = 0o644 << 16
            zipped.writestr(member, data, zipfile.ZIP_DEFLATED)
    return packed.getvalue()


def credit_lines(analyzer: Analyzer) -> list[str]:
    """Single lines, so that each can go in a comment."""
    name, credit, licence = analyzer.about[:3]
    facts = [f"{name or 'An analyzer'}, made with Morphloom"]
    facts += [
        f"{label}: {text}" for label, text in (("Credit", credit), ("Licence", licence)) if text
    ]
    return [line for fact in facts for line in fact.splitlines()]


def comment(text: str, sign: str) -> str:
    return f"{sign} {' '.join(text.split())}".rstrip()


def no_forms() -> MorphloomError:
    return MorphloomError(_("The analyzer has no forms yet, so there is nothing to export."))


def _description(analyzer: Analyzer) -> str:
    return analyzer.description_text


def _format(name: str) -> ExportFormat:
    if name not in FORMATS:
        raise MorphloomError(
            f"“{name}” is not an export format. Choose from: {', '.join(FORMATS)}."
        )
    return FORMATS[name]
