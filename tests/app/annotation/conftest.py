"""A small language in which a noun in -a is the subject or, after `su`, the object."""

import json

import pytest
from django.urls import reverse

from analyzers.formats.sources import read_sources
from elicit.core.bulk import store

NOUNS = {"kol": "dog", "mir": "cat", "tan": "bird", "pes": "fish", "lum": "moon"}
ENDINGS = {"NOM;SG": "a", "ACC;SG": "a", "NOM;PL": "ie"}
TABLE = (
    "lemma\tform\tfeatures\tgloss\n"
    + "".join(
        f"{stem}a\t{stem}{ending}\tN;{features}\t{gloss}\n"
        for stem, gloss in NOUNS.items()
        for features, ending in ENDINGS.items()
    )
    + "su\tsu\tADP\tat\nvo\tvo\tADV\there\n"
)


@pytest.fixture
def language(empty_project, owner, run_jobs, tmp_path):
    (tmp_path / "table.tsv").write_text(TABLE)
    store(empty_project, read_sources([tmp_path / "table.tsv"]), owner)
    run_jobs()
    return empty_project


@pytest.fixture
def desk(language, as_owner, run_jobs):
    """`desk(body)` is the owner at work on a new text."""
    return lambda body: Desk(as_owner, run_jobs, language.texts.create(title="Tale", body=body))


class Desk:
    def __init__(self, client, run_jobs, text):
        self.client, self.run_jobs, self.text = client, run_jobs, text

    def url(self, route):
        return reverse(route, args=[self.text.project_id, self.text.pk])

    def open(self, route, **query):
        """The page, once the worker has done what it asks for."""
        self.client.get(self.url(route), query)
        self.run_jobs()
        return self.client.get(self.url(route), query)

    def post(self, route, **data):
        return self.client.post(self.url(route), data, headers={"HX-Request": "true"})

    def choose(self, form, analysis, after=0):
        start = self.text.body.index(form, after)
        lemma, *features = analysis.split("+")
        value = json.dumps([lemma, features]) if analysis else ""
        assert (
            self.post("choose", cell=f"{start}-{start + len(form)}", analysis=value).status_code
            == 200
        )

    def train(self):
        self.post("train")
        self.run_jobs()

    def columns(self):
        return [column for _, row in self.open("interlinear").context["lines"] for column in row]

    def shown(self, only_chosen=False):
        return [
            (each.form, "+".join([each.shown.analysis.lemma, *each.shown.analysis.features]))
            for each in self.columns()
            if each.is_chosen or not only_chosen
        ]

    def export(self):
        self.open("interlinear")
        return self.client.get(self.url("conllu")).text
