"""A word from a text is stored in the language's own spelling, and a spoiled one is repaired."""

import pytest

from analyzers.formats.sources import read_source
from elicit.core.answers import Reply, save_answers
from elicit.core.bulk import store
from elicit.language.spelling import repairs
from tests.app.shortcuts import url

NOUNS = "ev\tev\tN;SG\nev\tevler\tN;PL\nışık\t\tN\ninsan\t\tN\n"
PLURAL = ("N", "PL")


@pytest.fixture
def turkish(empty_project):
    store(empty_project, read_source("nouns.tsv", NOUNS.encode()).description)
    empty_project.texts.create(title="t", body="Işıklar. İnsanlar. KAPI ve Ankara.")
    return empty_project


@pytest.fixture
def look(as_owner, turkish, run_jobs):
    def page():
        as_owner.get(turkish.texts.get().get_absolute_url())
        run_jobs()
        return as_owner.get(turkish.texts.get().get_absolute_url())

    return page


def plural(project, lemma):
    return project.lexemes.get(lemma=lemma).answers.get(current=True).forms


def card(client, project, word, **query):
    text = project.texts.get()
    address = url("text-word", project, text.pk)
    return client.get(address, {"at": text.body.index(word), **query}).context


def test_a_near_miss_loses_its_capital_as_the_language_does(as_owner, turkish, look):
    look()
    for word, lemma in {"Işıklar": "ışık", "İnsanlar": "insan"}.items():
        which = card(as_owner, turkish, word, lemma=lemma)["which"]
        [reading] = [each for each in which.closest + which.others if each.cell == PLURAL]
        data = {"word": word, "cell": reading.key, "predicted": reading.predicted}
        as_owner.post(url("accept", turkish, turkish.texts.get().pk, reading.lexeme.pk), data)
    assert (plural(turkish, "ışık"), plural(turkish, "insan")) == (["ışıklar"], ["insanlar"])
    assert look().context["check"].recognized == 2
    assert repairs(turkish) == []


def test_an_unknown_word_is_offered_without_the_capitals_of_its_place(as_owner, turkish, look):
    look()
    offered = [card(as_owner, turkish, word)["card"].spelling for word in ("KAPI", "Ankara")]
    assert offered == ["kapı", "Ankara"]


def test_a_doubtful_capital_is_asked_about_once(as_owner, turkish, look):
    assert look().context["capitals"] == {"I": ["ı", "i"]}
    as_owner.post(url("capital", turkish), {"capital": "I", "small": "ı"})
    turkish.refresh_from_db()
    assert turkish.alphabet.capitals == (("I", "ı"),)
    assert look().context["capitals"] == {}


def test_trying_a_word_takes_the_spellings_that_a_text_does(as_owner, turkish, look):
    look()
    found = as_owner.get(url("try", turkish), {"q": "IŞIK"}).context["outcome"].found
    assert [traced.analysis for traced in found] == ["ışık+N+SG"]


def test_spoiled_forms_are_repaired_or_else_confirmed(as_owner, owner, turkish):
    spoiled = {"ışık": "işıklar", "insan": "i\u0307nsanlar"}
    words = {lemma: turkish.lexemes.get(lemma=lemma) for lemma in spoiled}
    save_answers(turkish, owner, [Reply(words[w], PLURAL, (f,)) for w, f in spoiled.items()])
    turkish.lexemes.create(word_class=words["ışık"].word_class, lemma="i\u0307p")
    assert "3 forms from texts" in as_owner.get(turkish.get_absolute_url()).text
    lemma, kept, dotted = (each.key for each in repairs(turkish))
    as_owner.post(
        url("repair", turkish), {"shown": [lemma, kept, dotted], "repair": [lemma, dotted]}
    )
    assert (plural(turkish, "ışık"), plural(turkish, "insan")) == (["işıklar"], ["insanlar"])
    assert turkish.lexemes.filter(lemma="ip").exists() and repairs(turkish) == []
    as_owner.post(url("undo", turkish, turkish.changes.latest("pk").pk))
    assert len(repairs(turkish)) == 3
