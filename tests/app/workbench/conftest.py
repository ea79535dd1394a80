"""A linguist at work on the Polish example, and on tables that nobody has sorted."""

import pytest
from django.urls import reverse

from analyzers.grammar.description import Answer, Description, Lexeme, WordClass
from elicit.core import builds
from elicit.core.bulk import store

PERSONS = [("V", person, number) for number in ("SG", "PL") for person in "123"]
VERBS = {
    "cantar": "canto cantas canta cantamos cantáis cantan",
    "hablar": "hablo hablas habla hablamos habláis hablan",
    "mirar": "miro miras mira miramos miráis miran",
    "tomar": "tomo tomas toma tomamos tomáis toman",
    "comer": "como comes come comemos coméis comen",
    "beber": "bebo bebes bebe bebemos bebéis beben",
    "temer": "temo temes teme tememos teméis temen",
    "soltar": "",
}


class Linguist:
    def __init__(self, client, project, run_jobs):
        self.client, self.project, self.run_jobs = client, project, run_jobs

    def url(self, route, *arguments, **query):
        return reverse(route, args=[self.project.pk, *arguments], query=query)

    def open(self, route, *arguments, **query):
        return self.client.get(self.url(route, *arguments, **query))

    def preview(self, url, data):
        page = self.client.post(url, data)
        assert "trial" in page.context, page.context.get("obstacle") or page.context["form"].errors
        return page.context["trial"]

    def decide(self, url, data):
        """Preview and save. Gives what the preview showed."""
        page = self.client.post(url, data)
        assert "trial" in page.context, page.context.get("obstacle") or page.context["form"].errors
        assert self.client.post(url, {**data, "save": page.context["seal"]}).status_code == 302
        return page.context["trial"]

    def undo(self):
        self.client.post(self.url("undo", self.project.changes.latest("pk").pk))

    def word(self, lemma):
        return self.project.lexemes.get(lemma=lemma)

    def generate(self, analysis):
        self.run_jobs()
        return builds.load(self.project.builds.first()).generate(analysis)

    def fields(self, route, **query):
        """A form's fields as the page fills them in."""
        form = self.open(route, **query).context["form"]
        return {field.name: field.value() for field in form if field.value() is not None}


@pytest.fixture
def polish(member, project, run_jobs):
    return Linguist(member(project, "linguist"), project, run_jobs)


@pytest.fixture
def spanish(member, empty_project, run_jobs):
    """Its paradigms are the learner's own."""
    words = []
    for lemma, forms in VERBS.items():
        pairs = zip(PERSONS, forms.split(), strict=False)
        words.append(Lexeme(lemma, "V", answers=tuple(Answer(c, (f,)) for c, f in pairs)))
    verbs = WordClass("V", tuple(PERSONS))
    store(empty_project, Description(word_classes=(verbs,), lexemes=tuple(words)))
    return Linguist(member(empty_project, "linguist"), empty_project, run_jobs)
