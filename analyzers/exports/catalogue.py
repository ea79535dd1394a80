"""The export formats: what each is called, how it is run, and which function writes it."""

from collections.abc import Sequence
from dataclasses import dataclass

from analyzers import limits
from analyzers.grammar.sub_tables import MOST_LISTED
from analyzers.translation import gettext as _
from analyzers.translation import gettext_noop


@dataclass(frozen=True)
class ExportFormat:
    name: str
    english_title: str  # as in the files that go with an export
    filename: str  # without an extension, it is a folder
    usage: str  # shell lines that run it, under that file name
    writer: str  # "module:function"
    from_tables: bool = False  # the writer takes the description and the grammar
    most_forms: int = 0  # if it has to go through every form
    lists_cells: bool = False  # it has to go through every cell, if not for every word

    @property
    def title(self) -> str:
        return _(self.english_title)

    @property
    def is_folder(self) -> bool:
        return "." not in self.filename

    @property
    def has_formations(self) -> bool:
        return self.name == "unimorph" or not (self.from_tables or self.name == "description")

    def refusal(self, forms: int, vast_classes: Sequence[str] = ()) -> str:
        """Why an analyzer with so many forms cannot be written; empty if it can."""
        if vast_classes and (self.lists_cells or self.most_forms):
            return _(
                "This export has to list every cell, and the word class %(name)s has more than "
                "%(most)s. The foma grammar holds them all without listing them."
            ) % {"name": vast_classes[0], "most": f"{MOST_LISTED:,}"}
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
        lists_cells=True,
    ),
    ExportFormat(
        "att-foma",
        gettext_noop("foma (AT&T text)"),
        "analyzer-foma.att",
        "foma -e read\\ att\\ analyzer-foma.att -e 'save stack analyzer.bin' -s\n"
        "flookup analyzer.bin < words.txt",
        "exports.att:for_foma",
        lists_cells=True,
    ),
    ExportFormat(
        "att-apertium",
        gettext_noop("Apertium (AT&T text)"),
        "analyzer-apertium.att",
        "lt-comp -H lr analyzer-apertium.att analyzer.bin\nlt-proc analyzer.bin < words.txt",
        "exports.att:for_apertium",
        lists_cells=True,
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
        lists_cells=True,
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
