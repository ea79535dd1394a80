"""The tagger that chooses among glosses: training it in the worker, and loading it."""

import uuid
from functools import lru_cache

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import transaction

from analyzers.errors import MorphloomError
from analyzers.glossing.context import LEAST_WORDS, Context
from analyzers.glossing.evidence import Evidence, count
from analyzers.grammar.texts import words_of
from analyzers.progress import Progress
from analyzers.tagging.tagger import Tagger
from elicit import jobs
from elicit.annotation.models import GlossTagger
from elicit.core.changes import lock
from elicit.models import Job, Project

KIND = "gloss-tagger"
_NEW_WORDS = 10
_NEW_SHARE = 0.01


def refresh(project: Project, words: int) -> None:
    """Train again once enough words have come or gone, but never twice at once."""
    last = project.jobs.filter(kind=KIND).last()
    trained = last.arguments["words"] if last else 0
    is_stale = abs(words - trained) >= max(_NEW_WORDS, _NEW_SHARE * trained)
    if is_stale and (last or words >= LEAST_WORDS) and not (last and last.is_active):
        jobs.request(project, KIND, words=words)


def work(job: Job, progress: Progress) -> None:
    project = job.project
    texts = [row.value for row in project.glossed_texts.all()]
    sentences = [sentence for text in texts for sentence in text.sentences]
    context = Context.learn(sentences, Evidence(count(words_of(texts)), project.alphabet), progress)
    with transaction.atomic():
        lock(project)
        GlossTagger.objects.filter(project=project).delete()
        if context:
            content = ContentFile(context.tagger.to_bytes())
            GlossTagger(project=project).file.save(uuid.uuid4().hex, content)


def context_of(project: Project) -> Context | None:
    """Glossing goes on without a tagger that is lost, or that is just being replaced."""
    row = GlossTagger.objects.filter(project=project).first()
    try:
        return _load(str(row.file.name)) if row else None
    except (OSError, MorphloomError):
        return None


@lru_cache(maxsize=3)
def _load(name: str) -> Context:
    with default_storage.open(name) as file:
        return Context(Tagger.from_bytes(file.read()))
