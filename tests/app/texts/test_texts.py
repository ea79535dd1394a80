"""Testing on a text, and downloading the result."""

import io
import zipfile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from analyzers import exports
from analyzers.fst.analyzer import Analyzer


@pytest.fixture
def look(as_owner, project, run_jobs, monkeypatch):
    """The findings on the newest text, once all work is done."""
    # Asking more freely keeps these tests apart from the exact chances.
    monkeypatch.setattr("elicit.texts.findings.LIKELY", 0.2)

    def findings():
        url = project.texts.first().get_absolute_url()
        as_owner.get(url)
        run_jobs()
        return as_owner.get(url).context["findings"]

    return findings


def misses(findings):
    return {miss.word: miss.readings[0] for miss in findings.near_misses}


def accept(client, project, word, reading):
    url = reverse("accept", args=[project.pk, project.texts.first().pk, reading.lexeme.pk])
    return client.post(url, {"word": word, "cell": reading.key}, headers={"HX-Request": "true"})


def test_accepting_one_near_miss_in_the_example_mends_others(as_owner, project, look):
    before = look()
    reading = misses(before)["akcencie"]
    assert (reading.lexeme.lemma, reading.label) == ("akcent", "locative singular")
    reply = accept(as_owner, project, "akcencie", reading)
    assert "akcencie" not in misses(reply.context["findings"])
    after = look()
    assert "bilecie" not in misses(after)
    assert after.check.recognized > before.check.recognized + 1


def test_a_check_from_an_earlier_release_is_made_again(project, look):
    look()
    project.texts.get().checks.update(details={"rejected": [{"word": "bankiem"}], "spans": []})
    assert "bankiem" in misses(look())


def test_the_question_that_mends_most_comes_first(project, look):
    project.texts.create(title="t", body="Bankiem, akcencie, bilecie, samolocie, sklepie.")
    asked = look().near_misses
    assert asked[0].word.endswith("cie")
    assert "Bankiem" in [word.word for word in asked]


@pytest.mark.parametrize(("reason", "is_unknown"), [("other", True), ("typo", False)])
def test_a_dismissed_word_stays_away_until_brought_back(
    as_owner, project, look, reason, is_unknown
):
    url = reverse("dismiss", args=[project.pk, project.texts.get().pk])
    as_owner.post(url, {"word": "bankiem", "reason": reason})
    findings = look()
    assert "bankiem" not in misses(findings)
    assert ("bankiem" in [entry.word for entry in findings.unknown]) == is_unknown
    as_owner.post(url, {"word": "bankiem"})
    assert "bankiem" in misses(look())


@pytest.mark.parametrize(
    ("codec", "named"), [("utf-8-sig", ""), ("utf-16", ""), ("cp1250", "windows-1250")]
)
def test_a_text_file_is_read_however_it_was_saved(as_owner, project, codec, named):
    file = SimpleUploadedFile("t.txt", "Śpiew\r\ntłumu".encode(codec))
    as_owner.post(reverse("texts", args=[project.pk]), {"file": file, "encoding": named})
    assert project.texts.first().body == "Śpiew\ntłumu"


def test_a_file_in_an_old_encoding_is_shown_in_the_likely_ones(as_owner, project):
    file = SimpleUploadedFile("t.txt", "Śpiew tłumu".encode("cp1250"))
    page = as_owner.post(reverse("texts", args=[project.pk]), {"file": file}).text
    assert 'value="cp1250"' in page and "Śpiew tłumu · Central European" in page
    assert "--encoding" not in page


def test_a_text_waits_for_the_first_analyzer(as_owner, empty_project):
    page = as_owner.post(reverse("texts", args=[empty_project.pk]), {"body": "a b"}, follow=True)
    assert "as soon as there is an analyzer" in page.text


def test_the_export_page_says_which_formats_have_too_many_forms(as_owner, project, run_jobs):
    run_jobs()
    build = project.builds.first()
    project.builds.update(info=build.info | {"forms": 50_000_000})
    page = as_owner.get(reverse("export", args=[project.pk])).text
    assert page.count("The analyzer has 50,000,000") == 3
    assert reverse("prepared", args=[project.pk, "unimorph"]) not in page
    assert reverse("prepared", args=[project.pk, "foma"]) in page


def test_every_format_downloads(as_owner, project, run_jobs):
    def download(name):
        return as_owner.get(reverse("download", args=[project.pk, name])).getvalue()

    run_jobs()
    assert Analyzer.from_bytes(download("morphloom")).analyze("sklepie") == ["sklep+N+MASC+LOC+SG"]
    assert all(map(download, exports.FORMATS))
    assert "analyzer-foma/analyzer.lexc" in zipfile.ZipFile(io.BytesIO(download("foma"))).namelist()
