import io
import zipfile
from pathlib import Path

from analyzers.formats.common.options import Options
from analyzers.formats.sources import read_source

SAMPLES = Path(__file__).parents[2] / "samples" / "formats"


def read(content, name="table.tsv", context=None, **options):
    data = content.encode() if isinstance(content, str) else content
    return read_source(name, data, Options(**options), context)


def sample(name):
    return read((SAMPLES / name).read_bytes(), name)


def forms(reading):
    """Each settled cell as "lemma features": its forms."""
    return {
        f"{word.lemma} {';'.join(cell)}": variants
        for word in reading.description.lexemes
        for cell, variants in word.evidence.items()
    }


def keys(reading):
    return [word.key for word in reading.description.lexemes]


def word(reading, lemma):
    (found,) = (each for each in reading.description.lexemes if each.lemma == lemma)
    return found


def unread(reading):
    return {field.name: field.count for field in reading.fields if field.use == "ignore"}


def said(reading):
    return "\n".join(map(str, reading.problems))


def zipped(members):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return packed.getvalue()


def unzipped(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def workbook(merge="", **sheets):
    from openpyxl import Workbook

    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
        for area in merge.split():
            sheet.merge_cells(area)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()
