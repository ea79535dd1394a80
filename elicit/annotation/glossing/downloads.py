"""Glossed texts as one file to download."""

import io
import zipfile
from collections.abc import Sequence

from django.utils.translation import gettext as _

from analyzers.errors import MorphloomError
from analyzers.exports.texts import export_texts, file_name
from analyzers.grammar.texts import words_of
from elicit.annotation.glossing.corpus import corpus_of
from elicit.models import GlossedText, Project

MOST_SUGGESTIONS = 20_000  # words, since they are glossed while the browser waits


def download(
    project: Project, rows: Sequence[GlossedText], format_name: str, suggest: bool
) -> tuple[str, bytes]:
    texts = [row.value for row in rows]
    waiting = sum(not (word.is_settled or word.is_punctuation) for word in words_of(texts))
    if suggest and waiting > MOST_SUGGESTIONS:
        problem = _(
            "Suggestions can be added for %s words at a time. Download fewer texts, or leave the "
            "suggestions out and add them with `morphloom gloss`."
        )
        raise MorphloomError(problem % f"{MOST_SUGGESTIONS:,}")
    if suggest and waiting:
        corpus = corpus_of(project)
        texts = [
            text._replace(sentences=corpus.glosser.gloss(text.sentences, corpus.of_text(row)))
            for row, text in zip(rows, texts, strict=True)
        ]
    files = export_texts(texts, format_name)
    if len(files) == 1:
        return files.popitem()
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return f"{file_name(texts)}-{format_name}.zip", packed.getvalue()
