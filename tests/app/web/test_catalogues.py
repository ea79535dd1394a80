"""The translations that ship are sound, and are what the pages use."""

import io

import pytest
from babel.messages import Catalog
from babel.messages.mofile import read_mo

from scripts import translations

UPDATE = "Run python scripts/translations.py, as docs/translating.md says."


@pytest.fixture(scope="module")
def marked():
    return translations.messages()


def contents(compiled):
    return {(m.context, str(m.id)): m.string for m in read_mo(io.BytesIO(compiled)) if m.id}


@pytest.mark.parametrize("language", ["es", "fr", "id", "pt_BR", "ru"])
def test_every_message_of_a_speaker_is_translated(language, marked):
    catalogue = translations.read(translations.LOCALES / language / "LC_MESSAGES" / "django.po")
    assert list(translations.faults(catalogue, marked)) == [], UPDATE


@pytest.mark.parametrize("path", translations.catalogues(), ids=lambda path: path.parts[-3])
def test_the_compiled_catalogue_is_current(path):
    stored = contents(path.with_suffix(".mo").read_bytes())
    assert stored == contents(translations.compiled(translations.read(path))), UPDATE


def test_messages_are_found_in_templates_the_app_and_the_engine(marked):
    assert marked.get("Skip to the content") and marked.get("noun", "word class")
    assert marked.get("%(forms)s form").pluralizable
    assert translations.is_for_speakers(marked.get("Reading the text"))


@pytest.mark.parametrize(
    ("own", "flags", "place", "fault"),
    [
        ("", [], "templates/words/new.html", "no translation"),
        ("", [], "elicit/a_new_subject/views.py", "no translation"),
        ("Hola %(name)s", ["fuzzy"], "templates/words/new.html", "marked fuzzy"),
        ("Hola %(nombre)s", [], "templates/workbench/new.html", "other placeholders"),
        ("<b>Hola %(name)s", [], "templates/words/new.html", "other placeholders"),
        ("Hola %(name)s 100%", [], "templates/words/new.html", "other placeholders"),
    ],
)
def test_a_gap_or_a_misfit_is_noticed_and_not_compiled(own, flags, place, fault):
    marked, spanish = Catalog(), Catalog("es")
    marked.add("Hello %(name)s", locations=[(place, 0)])
    spanish.add("Hello %(name)s", own, flags=flags)
    [found] = translations.faults(spanish, marked)
    assert found.startswith(fault) and found.endswith(place)
    assert b"Hola" not in translations.compiled(spanish)


def test_updating_keeps_translations_and_asks_only_for_a_speakers_text():
    marked, spanish = Catalog(), Catalog("es")
    for text, subject in {"Yes": "words", "Stems": "workbench", "Forbid": "workbench"}.items():
        marked.add(text, locations=[(f"templates/{subject}/a.html", 0)])
    spanish.add("Stems", "Raíces")
    spanish.add("Gone", "Ido")
    new = translations.updated(spanish, marked, everything=False)
    assert {m.id: m.string for m in new if m.id} == {"Yes": None, "Stems": "Raíces"}
