"""What the tests of several subjects do to a project."""

from django.urls import reverse

from elicit.core.changes import changing
from elicit.core.words import add_words


def url(route, project, *arguments):
    return reverse(route, args=[project.pk, *arguments])


def add(project, lemmas):
    with changing(project, None) as change:
        add_words(change, project.word_classes.first(), None, [(lemma, "") for lemma in lemmas])
