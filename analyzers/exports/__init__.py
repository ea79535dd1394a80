"""Every way to take an analyzer elsewhere. A writer is imported only when it is used."""

import importlib
import io
import shlex
import zipfile
from collections.abc import Collection
from dataclasses import dataclass, replace

from analyzers import limits
from analyzers.errors import MorphloomError
from analyzers.fst.analyzer import Analyzer
from analyzers.grammar.formation import Process
from analyzers.translation import gettext as _
from analyzers.translation import gettext_noop

README = "README.txt"


@dataclass(frozen=True)
class ExportFormat:
    name: str
    english_title: str  # as in the files that go with an export
    filename: str  # without an extension, it is a folder
    usage: str  # shell lines that run it, under that file name
    writer: str  # "module:function"
    from_tables: bool = False  # the writer takes the description and the grammar
    most_forms: int = 0  # if it has to go through every form

    @property
    def title(self) -> str:
        return _(self.english_title)

    @property
    def is_folder(self) -> bool:
        return "." not in self.filename

    @property
    def has_formations(self) -> bool:
        return self.name == "unimorph" or not (self.from_tables or self.name == "description")

    def refusal(self, forms: int) -> str:
        """Why an analyzer with so many forms cannot be written; empty if it can."""
        if not 0 < self.most_forms < forms:
            return ""
        return _(
            "This export has to list every form. The analyzer has %(forms)s, and the limit is "
            "%(most)s. The foma grammar holds them all without listing them."
        ) % {"forms": f"{forms:,}", "most": f"{self.most_forms:,}"}


_REBUILD = "morphloom build {} -o analyzer.morph"
_ALL = (
    ExportFormat(
        "morphloom",
        gettext_noop("Morphloom analyzer"),
        "analyzer.morph",
        "morphloom analyze analyzer.morph words.txt",
        "exports.shared:write",
    ),
    ExportFormat(
        "att-hfst",
        gettext_noop("HFST (AT&T text)"),
        "analyzer-hfst.att",
        "hfst-txt2fst analyzer-hfst.att | hfst-fst2fst -O -o analyzer.hfstol\n"
        "hfst-lookup -q analyzer.hfstol < words.txt",
        "exports.att:for_hfst",
    ),
    ExportFormat(
        "att-foma",
        gettext_noop("foma (AT&T text)"),
        "analyzer-foma.att",
        "foma -e read\\ att\\ analyzer-foma.att -e 'save stack analyzer.bin' -s\n"
        "flookup analyzer.bin < words.txt",
        "exports.att:for_foma",
    ),
    ExportFormat(
        "att-apertium",
        gettext_noop("Apertium (AT&T text)"),
        "analyzer-apertium.att",
        "lt-comp -H lr analyzer-apertium.att analyzer.bin\nlt-proc analyzer.bin < words.txt",
        "exports.att:for_apertium",
    ),
    ExportFormat(
        "foma",
        gettext_noop("foma grammar to edit (lexc and rules)"),
        "analyzer-foma",
        "(cd analyzer-foma && foma -f analyzer.foma)\n"
        "flookup analyzer-foma/analyzer.bin < words.txt",
        "exports.foma:write",
    ),
    ExportFormat(
        "openfst",
        gettext_noop("OpenFst and pynini"),
        "analyzer.fst",
        "python -c 'import pynini, sys; print(pynini.Fst.read(sys.argv[1]))' analyzer.fst",
        "exports.att:for_openfst",
    ),
    ExportFormat(
        "hunspell",
        gettext_noop("Hunspell spell checker"),
        "analyzer-hunspell",
        "hunspell -i utf-8 -d analyzer-hunspell/analyzer -l words.txt",
        "exports.hunspell:write",
        most_forms=10 * limits.ROWS.most,  # it keeps only one word's forms at a time
    ),
    ExportFormat(
        "unimorph",
        gettext_noop("UniMorph table of every form"),
        "forms.tsv",
        _REBUILD.format("forms.tsv"),
        "exports.unimorph:dumps",
        from_tables=True,
        most_forms=limits.ROWS.most,
    ),
    ExportFormat(
        "giella-yaml",
        gettext_noop("GiellaLT tests of the given forms"),
        "tests.yaml",
        _REBUILD.format("tests.yaml"),
        "formats.giella:dumps",
        from_tables=True,
    ),
    ExportFormat(
        "boas",
        gettext_noop("Boas description"),
        "description.sgml",
        _REBUILD.format("description.sgml"),
        "formats.boas:dumps",
        from_tables=True,
    ),
    ExportFormat(
        "description",
        gettext_noop("The whole project as text"),
        "description.txt",
        _REBUILD.format("description.txt"),
        "exports:_description",
    ),
    ExportFormat(
        "csv",
        gettext_noop("Tables as CSV"),
        "tables.csv",
        _REBUILD.format("tables.csv"),
        "exports.spreadsheet:write_csv",
        from_tables=True,
        most_forms=limits.ROWS.most,
    ),
    ExportFormat(
        "xlsx",
        gettext_noop("Tables as an Excel workbook"),
        "tables.xlsx",
        _REBUILD.format("tables.xlsx"),
        "exports.spreadsheet:write_xlsx",
        from_tables=True,
        most_forms=limits.ROWS.most,
    ),
    ExportFormat(
        "lift",
        gettext_noop("Lexicon for FieldWorks (LIFT)"),
        "lexicon.lift",
        _REBUILD.format("lexicon.lift"),
        "exports.lift:write",
    ),
    ExportFormat(
        "sketch",
        gettext_noop("Grammar sketch to print"),
        "sketch.html",
        "python -m webbrowser sketch.html",
        "exports.sketch:dumps",
        from_tables=True,
    ),
)
FORMATS = {entry.name: entry for entry in _ALL}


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
    if refusal := chosen.refusal(analyzer.info()["forms"]):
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
