"""People who read different languages work on one project."""

from pathlib import Path

import pytest
from django.conf import settings
from django.urls import reverse
from django.utils import translation

from analyzers import Alphabet, Analyzer
from analyzers.exports import export
from analyzers.exports.catalogue import FORMATS
from analyzers.formats.common.vocabulary import CATEGORIES
from analyzers.grammar.explanation import explain_rule
from analyzers.grammar.notation import parse_rule
from elicit.core.changes import changing
from elicit.core.feature_names import FEATURES, feature_for, plain_name
from elicit.core.table_layout import Names
from elicit.core.terms import shown, stored
from elicit.language import interview
from elicit.language.other_forms import add_form
from tests.app.shortcuts import url

SAMPLES = Path(__file__).parents[2] / "samples"


@pytest.fixture
def reading(as_owner):
    def switched(language):
        as_owner.post(reverse("set_language"), {"language": language})
        return as_owner

    return switched


@pytest.fixture
def nouns(reading, empty_project):
    """Set up in Russian."""
    client = reading("ru")
    client.post(url("first-word", empty_project), {"lemma": "ev", "gloss": "дом", "kind": "N"})
    row = empty_project.word_classes.get()
    answer = {"values": ["SG", "PL"], "own": "тройственное = TRI"}
    client.post(url("interview", empty_project, row.pk, "number"), answer)
    row.refresh_from_db()
    return row


@pytest.mark.parametrize(
    ("preferred", "text"),
    [("es-MX,en;q=0.5", "Iniciar sesión"), ("pt-PT", "Entrar"), ("de", "Sign in")],
)
def test_the_pages_follow_the_browser(client, owner, preferred, text):
    assert text in client.get(reverse("login"), headers={"Accept-Language": preferred}).text


@pytest.mark.parametrize(
    ("language", "counted"),
    [
        ("es", "1 forma, 2 formas, 5 formas, 21 formas"),
        ("fr", "1 forme, 2 formes, 5 formes, 21 formes"),
        ("id", "1 bentuk, 2 bentuk, 5 bentuk, 21 bentuk"),
        ("pt-br", "1 forma, 2 formas, 5 formas, 21 formas"),
        ("ru", "1 форма, 2 формы, 5 форм, 21 форма"),
    ],
)
def test_each_language_counts_in_its_own_way(language, counted):
    message = translation.ngettext_lazy("%(forms)s form", "%(forms)s forms", "forms")
    with translation.override(language):
        assert ", ".join(message % {"forms": n} for n in (1, 2, 5, 21)) == counted


def test_the_menu_overrules_the_browser_and_stays_on_the_page(client, owner):
    login = reverse("login") + "?next=/"
    choice = {"language": "id", "next": login}
    page = client.post(reverse("set_language"), choice, follow=True, HTTP_ACCEPT_LANGUAGE="fr")
    assert page.redirect_chain == [(login, 302)]
    assert '<html lang="id"' in page.text and "dibuat oleh model bahasa" in page.text
    assert client.cookies["morphloom_language"]["max-age"]


def test_usual_names_are_stored_in_english_and_shown_to_each_reader(nouns, reading):
    [number] = nouns.value.parameters
    assert (nouns.label, number.name) == ("noun", "number")
    assert number.labels == ("singular", "plural", "тройственное")
    page = reading("fr").get(nouns.get_absolute_url()).text
    assert all(text in page for text in (">Nom<", ">Nombre<", "singulier, pluriel, тройственное"))


def test_saving_a_category_in_another_language_changes_nothing(nouns, reading):
    client, address = reading("id"), url("category", nouns.project, nouns.pk, 0)
    typed = client.get(address).context["form"].initial
    assert typed["name"] == "jumlah" and typed["values"].startswith("tunggal = SG")
    assert client.post(address, typed).status_code == 302
    assert nouns.project.word_classes.get().value == nouns.value


def test_a_form_that_is_built_on_another_is_named_for_each_reader(nouns, owner):
    with translation.override("ru"), changing(nouns.project, owner) as change:
        cell = add_form(change, nouns, "WITHOUT", "без", ("N", "PL"))
    assert [prompt.label for prompt in nouns.value.prompts] == ["plural + без"]
    with translation.override("fr"):
        assert Names(nouns.value).cell(cell) == "pluriel + без"


def test_a_question_is_put_in_the_readers_language(nouns, reading):
    client = reading("es")
    client.post(url("interview", nouns.project, nouns.pk, "case"), {"values": ["ABL", "COM"]})
    page = client.get(url("questions", nouns.project)).text
    assert 'desde un(a) <bdi class="sense">дом</bdi>' in page and "ablativo singular" in page


@pytest.mark.parametrize("language", dict(settings.LANGUAGES))
def test_every_usual_name_leads_back_to_its_feature(language):
    names = [*map(plain_name, FEATURES), *CATEGORIES]
    asked = {str(category.name): category.name for category in interview.CATEGORIES.values()}
    with translation.override(language):
        assert [stored(shown(name)) for name in names] == names
        assert [feature_for(plain_name(feature)) for feature in FEATURES] == list(FEATURES)
        assert [stored(name) for name in asked.values()] == list(asked)


def test_a_rule_is_explained_in_the_readers_language():
    rule = parse_rule("t -> c / _ + i", Alphabet())
    with translation.override("es"):
        assert explain_rule(rule) == (
            "«t» pasa a «c» al final de la raíz, ante una terminación que empieza por «i»."
        )


@pytest.mark.parametrize("name", [name for name in FORMATS if name != "xlsx"])  # which has a date
def test_an_export_is_the_same_for_every_reader(name):
    analyzer = Analyzer.load(SAMPLES / "analyzer-2.morph")
    with translation.override("ru"):
        exported = export(analyzer, name)
    assert exported == export(analyzer, name)
