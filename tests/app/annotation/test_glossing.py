"""Importing glossed texts, correcting them, and taking them out."""

import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from analyzers.formats.description import loads
from analyzers.grammar.texts import words_of
from elicit.annotation.glossing import corrections, downloads
from elicit.annotation.models import GlossTagger
from elicit.core.bulk import store
from elicit.core.changes import undo
from elicit.core.projects import create_project
from tests.engine.formats.support import SAMPLES, read, sample, unzipped

FLEX = "texts.flextext"
HTMX = {"HX-Request": "true"}


class Glossing:
    def __init__(self, client, project):
        self.client, self.project = client, project

    def url(self, route, *rows):
        return reverse(route, args=[self.project.pk, *(row.pk for row in rows)])

    def paste(self, body):
        self.client.post(self.url("glossed-texts"), {"body": body})
        return self.project.glossed_texts.last()

    def correct(self, text, **data):
        return self.client.post(self.url("correct-glosses", text), data, headers=HTMX)

    def shown(self, text):
        lines = self.client.get(text.get_absolute_url()).context["lines"]
        return [(c.word.gloss, c.state) for line in lines for c in line.columns if c.state]

    def download(self, text, **query):
        return b"".join(self.client.get(self.url("download-glossed-text", text), query))


@pytest.fixture
def imported(empty_project, owner):
    return store(empty_project, sample(FLEX).description, owner)


@pytest.fixture
def work(imported, empty_project, as_owner):
    return Glossing(as_owner, empty_project)


def test_tiers_are_reassigned_in_the_preview_and_a_file_is_imported_once(
    as_owner, empty_project, run_jobs
):
    def upload():
        file = SimpleUploadedFile("texts.txt", (SAMPLES / "texts.txt").read_bytes())
        as_owner.post(reverse("imports", args=[empty_project.pk]), {"file": file})
        run_jobs()
        source = empty_project.imports.first()
        page = as_owner.get(source.get_absolute_url()).context
        uses = {f.html_name: "glosses" if f.label == "ps" else f.initial for f in page["tiers"]}
        again = reverse("reread-import", args=[empty_project.pk, source.pk])
        as_owner.post(again, {"read": "tiers", "seen": page["preview"]["id"], **uses})
        run_jobs()
        return source, as_owner.get(source.get_absolute_url()).context

    source, page = upload()
    assert page["sentences"][0].words[0].gloss == "n-suf-suf"
    assert not empty_project.glossed_texts.exists()
    as_owner.post(source.get_absolute_url(), {"seen": page["preview"]["id"]})
    run_jobs()
    assert empty_project.glossed_texts.get().value.sentences[0].words[0].gloss == "n-suf-suf"
    assert not upload()[1]["preview"]["has_effect"]


def test_a_text_goes_back_as_it_came_and_through_the_description_file(work, owner):
    original, text = sample(FLEX).description.texts, work.project.glossed_texts.get()
    assert read(work.download(text, format="flextext")).description.texts == original
    file = work.client.get(reverse("download", args=[work.project.pk, "description"]))
    copy = create_project("Copy", owner)
    store(copy, loads(b"".join(file).decode()), owner)
    assert (copy.glossed_texts.get().value,) == original


def test_undoing_an_import_takes_its_texts_and_their_evidence(work, imported):
    text = work.paste("evler")
    assert work.shown(text) == [("house-PL", "suggested")]
    undo(imported)
    assert list(work.project.glossed_texts.all()) == [text]
    assert work.shown(text) == [("?", "guessed")]


def test_a_text_that_someone_worked_on_outlives_the_undoing(work, imported):
    work.correct(work.project.glossed_texts.get(), sentence=2, translation=" The cats  came. ")
    undo(imported)
    assert work.project.glossed_texts.get().value.sentences[1].translation == "The cats came."


def test_a_correction_improves_the_rest_at_once_and_can_be_taken_back(work):
    text = work.paste("Şehirlerden çıktı. Şehirler.")
    assert [gloss for gloss, _ in work.shown(text)] == ["?-PL-ABL", "go out-PST", "?-PL"]
    reply = work.correct(text, sentence=1, word=0, cut="şehir - ler-den", gloss="city-PL-ABL")
    assert reply.text.count("<bdi>city</bdi>") == 2
    assert work.shown(text)[::2] == [("city-PL-ABL", "chosen"), ("city-PL", "suggested")]
    work.correct(text, sentence=1, word=0, reading="[0, []]")
    assert work.shown(text)[2] == ("?-PL", "guessed")


def test_a_gloss_for_each_morph_is_asked_for_and_the_typing_is_kept(work):
    text = work.paste("evler")
    reply = work.correct(text, sentence=1, word=0, cut="ev-ler", gloss="dwellings")
    assert "Morphs: 2. Glosses: 1." in reply.text and 'value="dwellings"' in reply.text
    assert text.sentences.get().settled == 0


def test_confirming_a_sentence_saves_what_was_shown_and_spares_a_later_correction(work):
    text = work.paste("evler kediden")
    (line,) = work.client.get(text.get_absolute_url()).context["lines"]
    work.correct(text, sentence=1, word=0, cut="ev-ler", gloss="home-PL")
    work.correct(text, sentence=1, reading=[column.posted for column in line.suggested])
    assert work.shown(text) == [("home-PL", "chosen"), ("cat-ABL", "chosen")]


@pytest.mark.parametrize("reading", ["x", [5, []], [0, [["", "a"]]], [0, [["a\0", "b"]]], [0, 1]])
def test_a_garbled_reading_is_refused(work, reading):
    text = work.paste("evler")
    assert work.correct(text, sentence=1, word=0, reading=json.dumps(reading)).status_code == 422


def test_a_corrected_word_keeps_its_identifier_and_its_other_morphs_notes(work):
    text = work.project.glossed_texts.get()
    work.correct(text, sentence=1, word=0, cut="ev-ler-den", gloss="home-PL-ABL")
    word = text.value.sentences[0].words[0]
    assert word.id.endswith("04")
    assert [morph.notes for morph in word.morphs[:2]] == [(), (("cf tr", "-lAr"),)]


def test_suggestions_go_out_only_if_asked_for_and_are_marked(work, monkeypatch):
    text = work.paste("evler")

    def word(**query):
        (found,) = words_of(read(work.download(text, format="elan", **query)).description.texts)
        return found.gloss, found.predicted

    assert (word(), word(suggestions="on")) == (("", False), ("house-PL", True))
    everything = work.client.get(work.url("download-glossed-texts"), {"format": "elan"})
    assert len(unzipped(b"".join(everything))) == 2
    monkeypatch.setattr(downloads, "MOST_SUGGESTIONS", 0)
    query = {"format": "elan", "suggestions": "on"}
    refused = work.client.get(work.url("download-glossed-text", text), query, follow=True)
    assert "morphloom gloss" in refused.text


def test_a_text_that_is_too_long_stays_in_the_form(work, monkeypatch):
    monkeypatch.setattr(corrections, "LONGEST_TEXT", 5)
    reply = work.client.post(work.url("glossed-texts"), {"body": "evlerden"})
    assert "smaller parts" in reply.text and "evlerden" in reply.text


def test_the_concordance_has_a_morphs_confirmed_sentences(work):
    work.paste("evler")

    def numbers(**query):
        lines = work.client.get(work.url("concordance"), query).context["lines"]
        return [row.number for row, _, _ in lines]

    assert numbers(morph="-ler", gloss="PL") == numbers(morph="ler") == [1, 2]
    assert numbers(gloss="abl") == [1]
    assert numbers(morph="-ler", gloss="ABL") == numbers(morph="de") == numbers() == []


def test_the_worker_trains_the_tagger_once_and_it_chooses_in_context(work, owner, run_jobs):
    blocks = "\\t bu yüz\n\\g this face\n\n" * 15 + "\\t iki yüz\n\\g two hundred\n\n" * 10
    store(work.project, read(blocks).description, owner)
    text = work.paste("iki yüz")
    assert work.shown(text)[1][0] == "face"
    run_jobs()
    assert work.shown(text)[1][0] == "hundred"
    assert work.project.jobs.filter(kind="gloss-tagger").count() == GlossTagger.objects.count() == 1


def test_a_test_text_is_glossed_from_the_tables(language, as_owner):
    work = Glossing(as_owner, language)
    as_owner.post(work.url("gloss-text", language.texts.create(title="Tale", body="Kolie vo.")))
    (noun, _), (adverb, _) = work.shown(language.glossed_texts.get())
    assert noun.startswith("dog-") and "PL" in noun and adverb == "here"


@pytest.mark.parametrize(("role", "allowed"), [("reader", 0), ("speaker", 3), ("linguist", 4)])
def test_readers_read_speakers_correct_and_linguists_delete(work, member, role, allowed):
    text, plain = work.project.glossed_texts.get(), work.project.texts.create(title="T", body="ev")
    client = member(work.project, role)
    page = client.get(text.get_absolute_url(), {"edit": "", "sentence": 1, "word": 0})
    assert ("Take the gloss back" in page.text) == bool(allowed)
    routes = [("glossed-texts",), ("gloss-text", plain), ("correct-glosses", text)]
    routes.append(("remove-glossed-text", text))
    codes = [client.post(work.url(*route), {"sentence": 1}).status_code for route in routes]
    assert [code != 403 for code in codes] == [at < allowed for at in range(4)]
    assert work.project.glossed_texts.filter(pk=text.pk).exists() == (allowed < 4)
