"""Files in the database.

So they are written in the same transaction as their rows, a backup has them as of the same moment,
and processes on several machines share them with nothing more to set up.
"""

import errno
import io
from datetime import datetime
from itertools import count

from django.apps import apps
from django.core.files import File
from django.core.files.storage import Storage
from django.db import transaction
from django.db.models import FileField, Model, QuerySet, Sum
from django.db.models.functions import Length
from django.db.models.signals import pre_delete
from django.utils.deconstruct import deconstructible

from elicit.models import FilePart

PART_BYTES = 2**20


@deconstructible
class DatabaseStorage(Storage):
    def _save(self, name: str, content: "File[bytes]") -> str:
        content.seek(0)
        with transaction.atomic():
            for number in count():
                part = content.read(PART_BYTES)
                if number and not part:  # an empty file still has a first part
                    break
                FilePart.objects.create(name=name, number=number, content=part)
        return name

    def _open(self, name: str, mode: str = "rb") -> "File[bytes]":
        # One query, so that a file deleted meanwhile is missing and never cut short.
        parts = list(_parts(name).order_by("number").values_list("content", flat=True))
        if not parts:
            raise _missing(name)
        return File(io.BytesIO(b"".join(parts)), name)

    def delete(self, name: str) -> None:
        _parts(name).delete()

    def exists(self, name: str) -> bool:
        return _parts(name).exists()

    def size(self, name: str) -> int:
        size: int | None = _parts(name).aggregate(size=Sum(Length("content")))["size"]
        if size is None:
            raise _missing(name)
        return size

    def get_created_time(self, name: str) -> datetime:
        if created := _parts(name).values_list("created", flat=True).first():
            return created
        raise _missing(name)


def _parts(name: str) -> QuerySet[FilePart]:
    return FilePart.objects.filter(name=name)


def _missing(name: str) -> FileNotFoundError:
    return FileNotFoundError(errno.ENOENT, "No such stored file", name)


def delete_files_with_their_rows() -> None:
    """Django leaves a row's files behind. Here they go in the same transaction."""
    for model in apps.get_models():
        if _file_fields(model):
            pre_delete.connect(_delete_files, model)


def _delete_files(sender: type[Model], instance: Model, **_: object) -> None:
    for name in _file_fields(sender):
        getattr(instance, name).delete(save=False)


def _file_fields(model: type[Model]) -> list[str]:
    return [field.name for field in model._meta.concrete_fields if isinstance(field, FileField)]
