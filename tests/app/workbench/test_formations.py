"""Word formation and the grammar of glossed texts: stating, rejecting, trying and exporting."""

import pytest
from django.urls import reverse

from analyzers.formats.description import loads
from elicit.core import builds
from elicit.core.bulk import store
from elicit.core.changes import undo
from elicit.workbench.formations import stated_in
from tests.app.everything import routes
from tests.engine.corpus.texts import block, corpus
from tests.engine.formation.turkish import tables
from tests.engine.formats.support import read, unzipped

SLIP = block(("evlar", "ev-lar", "house-PL"))
CLITIC = {"name": "Q", "shapes": "=mI", "bases": ["N", "V"]}


class Linguist:
    def __init__(self, client, project, run_jobs):
        self.client, self.project, self.run_jobs = client, project, run_jobs

    def url(self, route, **query):
        return reverse(route, args=[self.project.pk], query=query)

    def state(self, data, **query):
        return self.client.post(self.url("formation", **query), data)

    def listed(self):
        kinds = self.client.get(self.url("formations")).context["kinds"]
        return {each.key: each for _kind, own in kinds for each in own}

    def stated(self):
        self.project.refresh_from_db()
        return stated_in(self.project)

    def analyze(self, word):
        self.run_jobs()
        return builds.load(self.project.builds.first()).analyze(word)


@pytest.fixture
def tabled(empty_project, owner, as_owner, run_jobs):
    store(empty_project, loads(tables()), owner)
    return Linguist(as_owner, empty_project, run_jobs)


@pytest.fixture
def glossed(empty_project, owner, as_owner, run_jobs):
    store(empty_project, read(corpus() + SLIP).description, owner)
    run_jobs()
    return Linguist(as_owner, empty_project, run_jobs)


def test_each_kind_is_stated_shown_at_once_and_built(tabled):
    tabled.state(CLITIC, kind="clitics")
    tabled.state(
        {"name": "AGT", "shapes": "-cI\n-çI p t", "bases": "N", "result": "N"}, kind="derivation"
    )
    tabled.state({"name": "NN", "bases": "N", "result": "N"}, kind="compounds")
    tabled.state({"name": "PROPN", "result": "N", "link": "'"}, kind="names")
    tabled.state({"name": "NUM", "result": "N", "link": "'", "readings": "5 beş"}, kind="numbers")
    shown = [example.cut for each in tabled.listed().values() for example in each.examples]
    assert {"ev=mi", "kitap-çı", "Ev-'de", "5-'te"} <= set(shown)
    assert all(map(tabled.analyze, ["geldimi", "kitapçıda", "anadilde", "Sinop'ta", "1985'te"]))
    page = tabled.client.get(tabled.url("try", q="kitapçıdamı")).text
    assert "kitap-çı-da=mı" in page and "has no analysis" not in page
    assert "kitap-çı-da" in tabled.client.get(tabled.url("try", q="kitap+N+AGT+LOC+SG")).text


@pytest.mark.parametrize(
    ("wrong", "message"),
    [
        ({"name": "a+b"}, "one short word"),
        ({"name": "LOC"}, "already have the feature LOC"),
        ({"shapes": "=mI\nhiç="}, "both sides"),
        ({"shapes": "="}, "from one to 40 characters"),
        ({"bases": []}, "required"),
    ],
)
def test_a_mistake_is_named_and_the_typing_is_kept(tabled, wrong, message):
    page = tabled.state(CLITIC | {"name": "ASK"} | wrong, kind="clitics").text
    assert message in page and wrong.get("name", "ASK") in page
    assert tabled.stated() == []


def test_a_statement_is_renamed_withdrawn_and_brought_back(tabled):
    tabled.state(CLITIC, kind="clitics")
    assert "of that name already" in tabled.state(CLITIC, kind="clitics").text
    tabled.state(CLITIC | {"name": "INT"}, key="clitics:Q")
    assert [each.name for each in tabled.stated()] == ["INT"]
    assert tabled.state(CLITIC, key="clitics:Q").url == tabled.url("formations")
    tabled.client.post(tabled.url("formations"), {"key": "clitics:INT"})
    assert tabled.stated() == []
    undo(tabled.project.changes.latest("pk"))
    assert [each.name for each in tabled.stated()] == ["INT"]


def test_a_learned_formation_is_rejected_and_allowed_again(glossed):
    assert glossed.listed()["clitics:Q"].examples[0].is_attested and glossed.analyze("evlerdenmi")
    glossed.client.post(glossed.url("formations"), {"key": "clitics:Q", "reject": ""})
    assert glossed.listed()["clitics:Q"].formation.rejected and not glossed.analyze("evlerdenmi")
    glossed.client.post(glossed.url("formations"), {"key": "clitics:Q"})
    assert glossed.analyze("evlerdenmi")


def test_a_kind_is_left_out_of_one_export_only(glossed):
    def analyses(**data):
        page = glossed.client.post(glossed.url("restricted-export"), {"format": "unimorph", **data})
        glossed.run_jobs()
        file = glossed.client.get(page.url + ("&" if data else "?") + "file")
        return unzipped(b"".join(file))["forms.tsv"].decode()

    assert 'value="derivation"' in glossed.client.get(glossed.url("export")).text
    fewer, whole = analyses(without="clitics"), analyses()
    assert "evlerdenmi" in whole and "evlerdenmi" not in fewer and "evciklerden" in fewer


def test_a_slip_is_flagged_in_its_text_until_it_is_corrected(glossed):
    (slip,) = glossed.client.get(glossed.url("corpus")).context["page"]
    query = {"morph": slip.stem.form, "gloss": slip.stem.gloss, "word": slip.form}
    ((row, _, _),) = glossed.client.get(glossed.url("concordance", **query)).context["lines"]
    place = {"sentence": row.number}
    assert slip.reason in glossed.client.get(row.text.get_absolute_url(), place).text
    correct = reverse("correct-glosses", args=[glossed.project.pk, row.text_id])
    glossed.client.post(correct, {**place, "word": 0, "cut": "evlar", "gloss": "Evlar"})
    assert slip.reason not in glossed.client.get(row.text.get_absolute_url(), place).text
    assert not any(each.startswith("ev+") for each in glossed.analyze("evlar"))


def test_a_correction_teaches_the_analyzer_and_a_deleted_text_no_longer_does(glossed):
    glossed.client.post(glossed.url("glossed-texts"), {"body": "şehirde"})
    place = [glossed.project.pk, glossed.project.glossed_texts.last().pk]
    typed = {"sentence": 1, "word": 0, "cut": "şehir-de", "gloss": "city-LOC"}
    glossed.client.post(reverse("correct-glosses", args=place), typed)
    assert glossed.analyze("şehirlerden") == ["şehir+N+PL+ABL"]
    glossed.client.post(reverse("remove-glossed-text", args=place))
    assert glossed.analyze("şehirlerden") == []


def test_restoring_a_build_neither_doubles_the_texts_nor_adds_their_words(glossed):
    project = glossed.project
    glossed.client.post(reverse("restore-build", args=[project.pk, project.builds.get().pk]))
    assert glossed.analyze("evlerden")
    assert (project.glossed_texts.count(), project.lexemes.count()) == (1, 0)


@pytest.mark.parametrize("beside", ["", tables(), "morphloom description 2\nclass N\nword ev N\n"])
def test_every_page_opens_on_a_grammar_with_words_that_have_no_rows(glossed, owner, beside):
    project, client = glossed.project, glossed.client
    if beside:
        store(project, loads(beside), owner)
    project.texts.create(title="Tale", body="Evlerdemi kitapçıklar okullarde şehirler şehirde.")
    rows = {"text_id": project.texts, "word_id": project.lexemes, "class_id": project.word_classes}
    numbers = {name: own.first().pk for name, own in rows.items() if own.exists()}
    pages = [
        route.url(project_id=project.pk, **numbers)
        for route in routes()
        if "project_id" in route.converters and set(route.row_parameters) <= numbers.keys()
    ]
    for _round in range(2):  # the first asks for the jobs whose results the second shows
        glossed.run_jobs()
        codes = {page: client.get(page, {"q": "evlerde"}).status_code for page in pages}
        assert {page: code for page, code in codes.items() if code >= 500} == {}
    assert not project.jobs.filter(state="failed").exists()


def test_a_word_with_a_clitic_is_cut_on_its_card_in_a_text(tabled):
    tabled.state(CLITIC)
    text = tabled.project.texts.create(title="Evler", body="evlermi")
    tabled.run_jobs()
    card = tabled.client.get(reverse("text-word", args=[tabled.project.pk, text.pk]), {"at": 0})
    assert "=mi" in card.text and "What is this word?" not in card.text
