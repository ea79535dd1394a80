"""Every route, and a row in every table. Both are discovered, so a new one cannot be forgotten."""

import random
import uuid
from datetime import timedelta
from typing import NamedTuple

from django.apps import apps
from django.core.files.base import ContentFile
from django.db import models
from django.urls import URLResolver, get_resolver, reverse
from django.urls.converters import IntConverter, UUIDConverter
from django.utils import timezone

from elicit.backups.schema import own_apps
from elicit.models import FilePart, Project, SignInAttempt


class Route(NamedTuple):
    name: str
    converters: dict

    @property
    def row_parameters(self):
        """Those that may be the number of a row."""
        numbers = (k for k, kind in self.converters.items() if isinstance(kind, IntConverter))
        return [name for name in numbers if name != "project_id"]

    def url(self, **given):
        made_up = {IntConverter: 0, UUIDConverter: uuid.UUID(int=0)}
        values = {
            name: given.get(name, made_up.get(type(kind), "morphloom"))
            for name, kind in self.converters.items()
        }
        return reverse(self.name, kwargs=values)


def routes(resolver=None, inherited=None, namespace=""):
    for entry in (resolver or get_resolver()).url_patterns:
        converters = {**(inherited or {}), **entry.pattern.converters}
        if isinstance(entry, URLResolver):
            inner = f"{namespace}{entry.namespace}:" if entry.namespace else namespace
            yield from routes(entry, converters, inner)
        else:
            assert entry.name, f"{entry.pattern} needs a name, by which tests can reach it"
            yield Route(namespace + entry.name, converters)


def tables():
    return [model for model in apps.get_models() if model._meta.app_label in own_apps()]


# Where any text would not do.
_VALUES = {
    "elicit.answer": {"cell": '["N"]', "state": "given"},
    "elicit.job": {"state": "done"},
    "elicit.wordclass": {"cells": [["N"]]},
}


def fill(project, number, text):
    """Give the project a row with this number in every table, with this text wherever text goes."""
    made = {Project: project}

    def row(model):
        if model not in made:
            made[model] = None  # which a circle of references finds
            fields = [field for field in model._meta.concrete_fields if not field.primary_key]
            values = {field.name: value(field) for field in fields}
            key = model._meta.pk
            values[key.name] = row(key.related_model) if key.is_relation else number
            values |= _VALUES.get(model._meta.label_lower, {})
            made[model] = model._base_manager.create(**values)
        return made[model]

    def value(field):
        if field.is_relation:
            return row(field.related_model)
        if field.choices:
            return field.choices[0][0]
        if isinstance(field, models.FileField):
            return ContentFile(text.encode(), name=uuid.uuid4().hex)
        if isinstance(field, models.CharField | models.TextField):
            return text[: field.max_length]
        if field.has_default() or field.null:
            return field.get_default()
        if isinstance(field, models.DateField):
            return timezone.now() + timedelta(days=1)
        return {"BinaryField": text.encode(), "JSONField": {}}.get(field.get_internal_type(), 0)

    for model in tables():
        if model not in (FilePart, SignInAttempt):
            row(model)


def unpackable(seed, length):
    """Hangul, which PostgreSQL cannot compress and a search key spells with thrice the letters."""
    return "".join(map(chr, random.Random(seed).choices(range(0xAC00, 0xD7A4), k=length)))
