"""All of a project's recordings as one zip file, with a table that says what each is."""

import csv
import io
import zipfile
from typing import IO

from analyzers.formats.tables import FORMULA
from elicit.models import Project, cell_from_key
from elicit.recordings.keeping import recordings_of

_COLUMNS = ("file", "lemma", "gloss", "features", "text", "translation", "author", "time", "in use")


def write_archive(project: Project, file: IO[bytes]) -> None:
    """Files are named by number, since not every system can have every word in a name."""
    table = io.StringIO()
    rows = csv.writer(table)
    rows.writerow(_COLUMNS)
    with zipfile.ZipFile(file, "w") as archive:  # sound is compressed already
        for each in recordings_of(project).iterator(chunk_size=200):
            name, word, answer = f"audio/{each.pk:06d}.{each.extension}", each.lexeme, each.answer
            try:
                with each.file.open("rb") as sound:
                    archive.writestr(
                        zipfile.ZipInfo(name, each.created.timetuple()[:6]), sound.read()
                    )
            except FileNotFoundError:  # deleted meanwhile
                continue
            features = ";".join(cell_from_key(answer.cell)) if answer else ""
            is_current = not word.removed and (answer is None or answer.current)
            texts = word.lemma, word.gloss, features, each.text, each.translation, each.author
            guarded = (f"'{text}" if FORMULA.match(text) else text for text in texts)
            time = each.created.isoformat(timespec="seconds")
            rows.writerow([name, *guarded, time, "yes" if is_current else "no"])
        archive.writestr("recordings.csv", table.getvalue().encode("utf-8-sig"))
        about = [f"Recordings of {project.name}", project.credit, project.licence]
        archive.writestr("README.txt", "\n\n".join(filter(None, about)) + "\n")
