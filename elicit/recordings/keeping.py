"""Taking a recording in, within the limits."""

import re
import uuid

from django.conf import settings
from django.core.files import File
from django.db import transaction
from django.db.models import QuerySet, Sum
from django.utils.translation import gettext as _

from analyzers.errors import MorphloomError
from elicit.core.changes import lock
from elicit.models import Answer, Lexeme, Project, User
from elicit.recordings.models import Recording

MEGABYTES = 10  # of one recording: the minute that a page records, even uncompressed
# What browsers and phones record, by how the file begins. Its name and stated type are not trusted.
FORMATS = {
    "webm": ("audio/webm", rb"\x1a\x45\xdf\xa3"),
    "ogg": ("audio/ogg", rb"OggS"),
    "m4a": ("audio/mp4", rb"....ftyp"),
    "wav": ("audio/wav", rb"RIFF....WAVE"),
    "flac": ("audio/flac", rb"fLaC"),
    "mp3": ("audio/mpeg", rb"ID3|\xff[\xe2\xe3\xf2\xf3\xfa\xfb]"),
}


def recordings_of(project: Project) -> QuerySet[Recording]:
    """With those of removed words, which come back when the removal is undone."""
    return Recording.objects.filter(lexeme__project=project).select_related(
        "lexeme__word_class", "answer"
    )


def bytes_used(project: Project) -> int:
    return recordings_of(project).aggregate(total=Sum("size"))["total"] or 0


def keep(
    sound: "File[bytes]",
    author: User,
    word: Lexeme,
    said: Answer | tuple[str, str],
    request_id: str,
) -> Recording:
    """`said` is an answer, or a sentence and its translation. A repeated request counts once."""
    if sound.size > MEGABYTES * 10**6:
        problem = _("A recording can have at most %d MB. Record a shorter one.")
        raise MorphloomError(problem % MEGABYTES)
    start = sound.read(12)
    extension = next(
        (name for name, (_type, sign) in FORMATS.items() if re.match(sign, start, re.S)), ""
    )
    if not extension:
        problem = _("This is not a recording. It can be WebM, Ogg, M4A, WAV, FLAC or MP3.")
        raise MorphloomError(problem)
    answer = said if isinstance(said, Answer) else None
    text, translation = (str(said), "") if isinstance(said, Answer) else said
    with transaction.atomic():
        lock(word.project)
        if request_id and (earlier := word.recordings.filter(request_id=request_id).first()):
            return earlier
        if bytes_used(word.project) + sound.size > settings.RECORDING_MEGABYTES * 10**6:
            problem = _(
                "This language has used its %d MB for recordings. Download and delete some."
            )
            raise MorphloomError(problem % settings.RECORDING_MEGABYTES)
        return word.recordings.create(
            answer=answer,
            text=text,
            translation=translation,
            account=author,
            author=author.get_username(),
            request_id=request_id,
            file=File(sound, f"{uuid.uuid4().hex}.{extension}"),
            size=sound.size,
        )
