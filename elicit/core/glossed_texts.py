"""A project's glossed texts, into the database and out of it."""

from dataclasses import replace

from django.db.models import Exists, OuterRef, QuerySet

from analyzers.grammar import texts as engine
from analyzers.grammar.description import Description
from elicit.models import Change, GlossedSentence, GlossedText, Project

_BATCH = 500


def add_text(
    project: Project, text: engine.GlossedText, change: Change | None = None
) -> GlossedText:
    """It is written in batches, so use a transaction, or a change that is out of sight."""
    about = {k: v for k, v in text._asdict().items() if k not in ("title", "sentences")}
    row = GlossedText.objects.create(project=project, change=change, title=text.title, about=about)
    for start in range(0, len(text.sentences), _BATCH):
        batch = enumerate(text.sentences[start : start + _BATCH], start + 1)
        GlossedSentence.objects.bulk_create(
            GlossedSentence(text=row, number=number).hold(sentence) for number, sentence in batch
        )
    return row


def glossed(project: Project) -> QuerySet[GlossedText]:
    """The texts in which a person has glossed some word."""
    settled = GlossedSentence.objects.filter(text=OuterRef("pk"), settled__gt=0)
    return project.glossed_texts.filter(Exists(settled))


def with_texts(description: Description, texts: QuerySet[GlossedText]) -> Description:
    """`describe` leaves them out, since they are too long to read while a person waits."""
    return replace(description, texts=tuple(row.value for row in texts))
