"""Suggested words: what is shown, what is stored, and who may do what."""

import pytest
from django.urls import reverse

from analyzers.formats.sources import read_source
from elicit import jobs
from elicit.core.bulk import store
from elicit.discovery import search
from elicit.discovery.models import Search, Suggestion
from elicit.discovery.pending import Pending
from elicit.models import Answer, Job, Role
from tests.app.web.test_markup import Page

CELLS = ["N;NOM;SG", "N;GEN;SG", "N;NOM;PL", "N;DAT;PL"]
NOUNS = {
    ",s,e,en": "Tag Weg Ziel Stein Brief Berg Freund Urlaub Hund Pfad Arm Keil Ring Film",
    ",s,er,ern": "Kind Feld Bild Lied",
    ",,en,en": "Zeitung Bildung Wohnung Meinung Leitung Ordnung Frau Zeit Uhr Burg Tat Bahn Form",
}
TEXT = (
    "Die Zeitung lobt die Erfindung und zwei Erfindungen. Eine Verwaltung sucht Verwaltungen. "
    "Der Hund sieht ein Schwert und noch ein Schwert."
)


class Site:
    def __init__(self, project, client, run_jobs):
        self.project, self.client, self.run_jobs = project, client, run_jobs
        self.text = project.texts.get()

    def url(self, name):
        return reverse(name, args=[self.project.pk, self.text.pk])

    def settle(self):
        self.run_jobs()
        self.client.get(self.url("text"))
        self.run_jobs()

    def form(self, route, page="suggestions", **query):
        """The fields of a page's form, as a browser would send them."""
        forms = Page(self.url(page), self.client.get(self.url(page), query).text).forms
        return next(fields for _, action, fields in forms if action == self.url(route))

    def card(self, **query):
        return self.client.get(self.url("suggestions"), query).context["card"]

    def post(self, route, fields):
        return self.client.post(self.url(route), fields, follow=True)

    def pending(self):
        return [row.lemma for row in Pending(self.project, self.text).words]

    def answers(self, lemma):
        rows = Answer.objects.filter(lexeme__lemma=lemma, current=True)
        return [(row.state, *row.forms) for row in rows]


@pytest.fixture
def site(request, empty_project, owner, as_owner, run_jobs):
    """Its paradigms are named, unless the parameter leaves them to the learner."""
    is_named = getattr(request, "param", "named") == "named"
    rows = [
        f"{stem}\t{stem}{ending}\t{cell}\t{stems.split()[0] * is_named}"
        for endings, stems in NOUNS.items()
        for stem in stems.split()
        for ending, cell in zip(endings.split(","), CELLS, strict=True)
    ]
    table = "\n".join(["lemma\tform\tfeatures\tparadigm", *rows])
    empty_project.texts.create(title="News", body=TEXT)
    store(empty_project, read_source("nouns.tsv", table.encode()).description, owner)
    made = Site(empty_project, as_owner, run_jobs)
    made.settle()
    return made


both_kinds = pytest.mark.parametrize("site", ["named", "invented"], indirect=True)


def test_a_suggested_word_is_not_listed_again_among_the_rest(site):
    page = site.client.get(site.url("text")).text
    assert "?word=Erfindung" in page
    rest = page.partition("Unknown words")[2]
    assert "Erfindung" not in rest
    assert "sucht" in rest
    assert not site.project.lexemes.filter(lemma="Erfindung")


@both_kinds
def test_accepting_confirms_the_table_on_show_and_raises_the_coverage(site):
    before = site.text.checks.first().recognized
    fields = site.form("accept-suggestion", word="Erfindung")
    site.post("accept-suggestion", fields)
    site.post("accept-suggestion", fields)  # sent twice, it counts once
    assert sorted(site.answers("Erfindung")) == [
        *[("confirmed", "Erfindung")] * 2,
        *[("confirmed", "Erfindungen")] * 2,
    ]
    assert "Erfindung" not in site.pending()
    site.settle()
    assert site.text.checks.first().recognized == before + 2


@both_kinds
def test_accepting_all_adds_the_ticked_words_and_confirms_no_form(site):
    before, answers = site.text.checks.first().recognized, Answer.objects.count()
    fields = site.form("confident", page="confident")
    lines = {fields[f"lemma-{line}"][0]: line for line in fields["ticked"]}
    assert set(lines) == {"Erfindung", "Verwaltung"}
    site.post("confident", {**fields, "ticked": lines["Verwaltung"]})
    site.settle()
    assert Answer.objects.count() == answers
    assert site.text.checks.first().recognized == before + 2
    assert {"Erfindung", "Verwaltung"} & {*site.pending()} == {"Erfindung"}


def test_what_was_shown_is_stored_even_if_the_suggestions_have_gone(site):
    fields = site.form("accept-suggestion", word="Erfindung")
    Search.objects.all().delete()
    site.post("accept-suggestion", fields)
    assert ("confirmed", "Erfindungen") in site.answers("Erfindung")


def test_a_word_that_someone_else_added_is_left_as_it_is(site):
    first, second = (site.form("accept-suggestion", word="Erfindung") for _ in range(2))
    site.post("accept-suggestion", first)
    reply = site.post("accept-suggestion", {**second, "typed": ["x"] * 4})
    assert "in the word list already" in reply.text
    assert {state for state, _ in site.answers("Erfindung")} == {"confirmed"}


def test_each_answer_leaves_fewer_paradigms_until_one_remains(site):
    among, asked = [], []
    while question := site.card(word="Schwert", among=among).question:
        asked.append(question.cell)
        answers = dict(question.answers)
        among = answers.get(("Schwerts",)) or answers["Schwerter",]
    assert asked == [("N", "GEN", "SG"), ("N", "NOM", "PL")]
    site.post("accept-suggestion", site.form("accept-suggestion", word="Schwert", among=among))
    assert ("confirmed", "Schwertern") in site.answers("Schwert")
    assert site.project.lexemes.get(lemma="Schwert").paradigm.name == "Kind"


@pytest.mark.parametrize(
    ("button", "states"),
    [({}, ["confirmed", "given", "nonexistent"]), ({"predict": ""}, ["given", "nonexistent"])],
)
def test_a_correction_is_given_and_leaves_the_paradigm_open(site, button, states):
    fields = site.form("accept-suggestion", word="Erfindung")
    typed = [fields["shown"][0], "Erfindungs", "-", ""]
    site.post("accept-suggestion", {**fields, "typed": typed, **button})
    assert [state for state, *_ in site.answers("Erfindung")] == states
    assert site.project.lexemes.get(lemma="Erfindung").paradigm is None


def test_undoing_brings_the_suggestion_back(site):
    site.post("accept-suggestion", site.form("accept-suggestion", word="Erfindung"))
    change = site.project.changes.latest("pk")
    site.client.post(reverse("undo", args=[site.project.pk, change.pk]))
    assert "Erfindung" in site.pending()
    assert site.answers("Erfindung") == []


def test_a_dismissal_outlasts_a_new_search_until_it_is_brought_back(site):
    site.post("dismiss-suggestion", site.form("dismiss-suggestion", word="Schwert"))
    assert "Schwert" not in site.pending()
    site.post("search-for-words", {})
    site.run_jobs()
    assert not Suggestion.objects.filter(lemma="Schwert")
    site.post("dismiss-suggestion", {"lemma": "Schwert", "bring_back": ""})
    site.run_jobs()
    assert "Schwert" in site.pending()


def test_a_search_gives_way_to_a_build(site):
    jobs.request(site.project, search.KIND, text=site.text.pk)
    site.post("accept-suggestion", site.form("accept-suggestion", word="Erfindung"))
    site.run_jobs()
    assert Search.objects.get().revision == site.project.builds.first().revision


def test_a_failed_search_is_reported_and_not_repeated_unasked(site):
    Search.objects.all().delete()
    site.project.jobs.filter(kind=search.KIND).update(state="failed", error="No memory.")
    assert "No memory." in site.client.get(site.url("text")).text
    assert not site.project.jobs.filter(state__in=Job.ACTIVE)


@pytest.mark.parametrize(
    "spoiled",
    [{"class": "V"}, {"cell": ["[]"] * 4}, {"typed": ["x"]}, {"typed_lemma": " "}, {"lemma": "\0"}],
)
def test_a_spoiled_card_stores_nothing(site, spoiled):
    fields, words = site.form("accept-suggestion"), site.project.lexemes.count()
    assert "notice error" in site.post("accept-suggestion", fields | spoiled).text
    assert site.project.lexemes.count() == words


def test_the_rules_that_fit_a_word_are_shown_with_examples(site):
    url = reverse("guessing-rules", args=[site.project.pk])
    site.client.get(url)
    site.run_jobs()
    rules = site.client.get(url, {"word": "Erfindung"}).context["page"]
    assert rules[0].label == "Zeitung"
    assert "Bildung" in rules[0].examples
    assert "No rule fits" in site.client.get(url, {"word": "xyz"}).text


def test_each_role_may_do_what_it_should(site, member):
    opening = {"suggestions": "reader", "confident": "speaker"}
    posting = ["accept-suggestion", "dismiss-suggestion", "confident", "search-for-words"]
    rules = reverse("guessing-rules", args=[site.project.pk])
    for role in [*Role.values, None]:
        client = member(site.project, role)
        for url, least in [*((site.url(n), r) for n, r in opening.items()), (rules, "reader")]:
            refused = role == "reader" and least == "speaker"
            assert client.get(url).status_code == (404 if not role else 403 if refused else 200)
        for url in [*map(site.url, posting), rules]:
            assert client.post(url).status_code == {None: 404, "reader": 403}.get(role, 302)


def test_a_search_that_ends_while_a_card_is_made_takes_over(site):
    before, during = Pending(site.project, site.text), Pending(site.project, site.text)
    first = during.words[0]
    jobs.request(site.project, search.KIND, text=site.text.pk)
    site.run_jobs()
    assert not Suggestion.objects.filter(pk=first.pk).exists()
    for pending in (before, during):
        found = pending.find(first.lemma)
        assert found.details["choices"][0]["lemma"] == first.lemma
        assert pending.after(found) != found
