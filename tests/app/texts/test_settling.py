"""Saying what any word of a text is."""

import re
import uuid

import pytest
from django.urls import reverse

from analyzers.formats.sources import read_source
from analyzers.grammar.description import State
from elicit.core import builds
from elicit.core.answers import Reply, save_answers
from elicit.core.bulk import store
from elicit.core.changes import undo
from elicit.core.table_layout import arrange
from elicit.models import cell_key
from elicit.texts.passage import PAGE, Passage
from tests import vast

ENDINGS = {"NOM;SG": "", "LOC;SG": "da", "NOM;PL": "lar", "LOC;PL": "larda"}
TEXT = "Ayşe ve babam odada. Odadaki masa, masadaki kapı. Ama arabalar okuyor. Masaler. Odalardak."
HTMX = {"HX-Request": "true"}


class Site:
    def __init__(self, project, client, run_jobs):
        self.project, self.client, self.run_jobs = project, client, run_jobs
        self.text = project.texts.get()
        self.analyze("")

    def url(self, name, *more):
        return reverse(name, args=[self.project.pk, self.text.pk, *more])

    def word(self, lemma):
        return self.project.lexemes.get(lemma=lemma)

    def card(self, word, **query):
        query["at"] = TEXT.index(word)
        return self.client.get(self.url("text-word"), query, headers=HTMX)

    def post(self, route, word, of="", **fields):
        fields = {"word": word, "at": TEXT.index(word), "request_id": uuid.uuid4().hex, **fields}
        url = self.url(route, *[self.word(of).pk] if of else [])
        return self.client.post(url, fields, headers=HTMX)

    def analyze(self, word):
        self.run_jobs()
        return builds.load(self.project.builds.first()).analyze(word)


@pytest.fixture
def site(empty_project, owner, as_owner, run_jobs):
    rows = [
        f"{stem}\t{stem}{ending}\tN;{cell}"
        for stem in ("araba", "masa", "oda")
        for cell, ending in ENDINGS.items()
    ]
    table = "\n".join([*rows, "ama\t\tN"])
    empty_project.texts.create(title="Ev", body=TEXT)
    store(empty_project, read_source("nouns.tsv", table.encode()).description, owner)
    return Site(empty_project, as_owner, run_jobs)


def test_a_name_and_a_small_word_bring_their_classes_and_show_at_once(site):
    site.post("text-new-word", "Ayşe", lemma="Ayşe", kind="PROPN")
    page = site.post("text-new-word", "ve", lemma="ve", kind="CONJ").text
    assert re.findall(r'class="known" id[^>]*>(\w+)', page)[:2] == ["Ayşe", "ve"]
    assert (site.analyze("Ayşe"), site.analyze("ve")) == (["Ayşe+PROPN"], ["ve+CONJ"])
    undo(site.project.changes.latest("pk"))
    assert [row.name for row in site.project.word_classes.all()] == ["N", "PROPN"]


def test_a_form_that_the_table_lacks_teaches_its_affix_to_other_words(site):
    assert site.card("Odadaki").context["card"].relatives == [site.word("oda")]
    part, base = site.card("Odadaki", of=site.word("oda").pk).context["which"].base
    assert (part.form, part.added) == ("odada", "-ki")
    site.post("text-new-form", "Odadaki", "oda", cell=base.key, label="the one")
    assert site.analyze("masadaki") == ["masa+N+LOC+SG+THE_ONE"]
    table, others = arrange(site.word("oda").word_class.value, cell_key)
    assert (len(table.rows), others.rows[0][0]) == (2, "locative singular + the one")
    undo(site.project.changes.latest("pk"))
    assert site.analyze("masadaki") == site.analyze("odadaki") == []


def test_a_new_word_is_asked_for_its_form_only_if_its_table_does_not_give_it(site):
    assert "which" not in site.post("text-new-word", "kapı", lemma="kapı", kind="N").context
    reply = site.post("text-new-word", "babam", lemma="baba", kind="N")
    assert reply.context["which"].lexeme == site.word("baba")
    site.post("text-new-form", "babam", "baba", untold="")
    assert (site.analyze("babam"), site.analyze("masam")) == (["baba+N"], [])


def test_a_verb_of_a_class_that_is_new_gets_its_first_form(site):
    page = site.post("text-new-word", "okuyor", lemma="okumak", kind="V").text
    assert "/interview/tense/" in page
    site.post("text-new-form", "okuyor", "okumak", label="now")
    assert site.analyze("okuyor") == ["okumak+V+NOW"]
    assert site.analyze("okumak")


def test_a_word_in_the_wrong_class_is_moved(site):
    [known] = site.card("Ama").context["card"].known
    site.post("text-new-word", "Ama", lemma="ama", label="linker", mistaken=known.lexeme.pk)
    assert (site.analyze("ama"), site.analyze("amalar")) == (["ama+LINKER"], [])


def test_a_rival_to_a_given_form_is_named_as_one_and_kept_beside_it(site):
    page = site.card("Masaler", of=site.word("masa").pk)
    reading = page.context["which"].closest[0]
    assert 'as well as <bdi class="word">masalar</bdi>, which was given' in page.text
    site.post("accept", "Masaler", "masa", cell=reading.key, predicted=reading.predicted)
    answer = site.word("masa").answers.get(cell=reading.key, current=True)
    assert answer.forms == ["masalar", "masaler"]


@pytest.mark.parametrize(
    ("route", "of", "fields", "problem"),
    [
        ("text-new-word", "", {"kind": "N"}, "dictionary form"),
        ("text-new-word", "", {"lemma": "ve"}, "what kind"),
        ("text-new-word", "", {"lemma": "ve", "kind": "GONE"}, "changed meanwhile"),
        ("text-new-form", "oda", {}, "say what it means"),
        ("text-new-form", "oda", {"label": "plural"}, "already has"),
    ],
)
def test_a_mistake_is_named_and_changes_nothing(site, route, of, fields, problem):
    before = site.project.changes.count()
    reply = site.post(route, "ve", of, **fields)
    assert (reply.status_code, site.project.changes.count()) == (422, before)
    assert problem in reply.text


@pytest.mark.parametrize("at", ["", "-1", "4", "99999", "9" * 30, "x"])
def test_a_place_without_a_word_leads_back_to_the_text(site, at):
    assert site.client.get(site.url("text-word"), {"at": at}).url == site.text.get_absolute_url()


@pytest.mark.parametrize("unit", ["Oda ve masa. ", "masa ", "x"])
def test_the_pages_of_a_long_text_have_all_of_it_once(site, unit):
    check = site.text.checks.first()
    check.text.body = body = unit * (3 * PAGE // len(unit) + 1)
    pages = [Passage(check, n) for n in Passage(check).page.paginator.page_range]
    pieces = [gap + (token.written if token else "") for p in pages for gap, token in p.pieces()]
    assert len(pages) >= 3
    assert "".join(pieces) == body
    for at in range(PAGE - 20, PAGE + 20):
        assert Passage.around(check, at).start <= at < Passage.around(check, at).end


def test_a_word_one_letter_from_a_cell_that_nobody_has_given_opens_on_that_cell(site, owner):
    def is_close():
        site.analyze("")
        return site.card("Odalardak", of=site.word("oda").pk).context["which"].is_close

    assert not is_close()
    replies = [
        Reply(site.word(w), ("N", "LOC", "PL"), (), State.SKIPPED) for w in ("araba", "masa", "oda")
    ]
    save_answers(site.project, owner, replies)
    assert is_close()


def test_a_form_that_a_vast_table_does_not_list_is_read_as_its_word(
    empty_project, owner, as_owner, run_jobs
):
    form = vast.form_of("dal", vast.cell_with("A1", "C3", "D2", "E2"))
    empty_project.texts.create(title="Dal", body=form)
    store(empty_project, read_source("verbs.txt", vast.description().encode()).description, owner)
    site = Site(empty_project, as_owner, run_jobs)
    (known,) = as_owner.get(site.url("text-word"), {"at": 0}, headers=HTMX).context["card"].known
    assert known.lexeme.lemma == "dal" and "C3 D2 E2" in known.labels[0]
