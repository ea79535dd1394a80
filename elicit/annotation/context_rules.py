"""Saving the contextual rules, which two linguists may be editing at once."""

import hashlib

from django.db import transaction

from elicit.annotation.models import ContextRules
from elicit.core.changes import lock
from elicit.models import Project


def version(source: str) -> str:
    return hashlib.sha256(source.encode()).hexdigest()


@transaction.atomic
def save_rules(project: Project, typed: str, seen: str) -> bool:
    """Saves nothing, and says so, if the rules are no longer in the version that was `seen`."""
    lock(project)
    source = ContextRules.of(project)
    if seen != version(source) and typed != source:
        return False
    ContextRules.objects.update_or_create(project=project, defaults={"source": typed})
    return True
