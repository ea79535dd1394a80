"""Recordings: who may make, hear and delete them, the limits, and the archive."""

import csv
import io
import wave
import zipfile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from elicit.models import FilePart, cell_key
from elicit.recordings.models import Recording
from tests.app.shortcuts import url
from tests.app.words.test_table import LOCATIVE, answer


def silence(seconds=0.1):
    with wave.open(file := io.BytesIO(), "wb") as sound:
        sound.setparams((1, 2, 8000, 0, "NONE", ""))
        sound.writeframes(bytes(int(16_000 * seconds)))
    return file.getvalue()


def record(client, word, content=None, **fields):
    sound = SimpleUploadedFile("../a.html", silence() if content is None else content, "text/html")
    data = {"sound": sound, **(fields or {"cell": cell_key(LOCATIVE)})}
    address = url("word-recordings", word.project, word.pk)
    return client.post(address, data, headers={"HX-Request": "true"})


@pytest.fixture
def speaker(member, project, akcent):
    client = member(project, "speaker")
    answer(client, akcent, "akcencie")
    return client


def test_a_recording_stays_with_its_answer_and_author(speaker, as_owner, project, akcent):
    assert "<audio" in record(speaker, akcent).text
    answer(as_owner, akcent, "akcentu")
    name = speaker.user.username
    speaker.user.delete()
    kept = Recording.objects.get()
    assert (kept.text, kept.answer.forms, kept.author) == ("akcencie", ["akcencie"], name)
    assert "no longer used" in as_owner.get(url("recordings", project)).text


def test_only_members_hear_it_and_only_as_sound(speaker, member, project, akcent):
    record(speaker, akcent)
    address, reader = Recording.objects.get().get_absolute_url(), member(project, "reader")
    heard = reader.get(address)
    assert (heard.content, heard["Content-Type"]) == (silence(), "audio/wav")
    part = reader.get(address, headers={"Range": "bytes=8-11"})
    assert (part.status_code, part.content) == (206, b"WAVE")
    assert member(project, None).get(address).status_code == 404
    assert record(reader, akcent).status_code == 403


@pytest.mark.parametrize(
    ("content", "fields", "reason"),
    [
        (b"<script>", {}, "not a recording"),
        (b"", {}, "not a recording"),
        ("long", {}, "at most 10 MB"),
        (None, {"cell": cell_key(("N", "INS", "PL"))}, "confirm the form first"),
        (None, {"text": " "}, "Type the sentence first"),
    ],
)
def test_what_cannot_be_kept_is_refused_with_its_reason(speaker, akcent, content, fields, reason):
    refused = record(speaker, akcent, silence(700) if content == "long" else content, **fields)
    assert (refused.status_code, reason in refused.text) == (422, True)
    assert not FilePart.objects.exists()


def test_deleting_makes_room_and_is_for_the_author_or_a_linguist(
    speaker, member, project, akcent, settings
):
    settings.RECORDING_MEGABYTES = 1
    for _ in range(2):
        record(speaker, akcent, silence(40), text="o akcencie", request_id="sent twice")
    assert "has used its 1 MB" in record(speaker, akcent, silence(40)).text
    for deleter in (speaker, member(project, "linguist")):
        address = url("delete-recording", project, Recording.objects.get().pk)
        assert member(project, "speaker").post(address).status_code == 403
        deleter.post(address)
        assert not FilePart.objects.exists()
        assert record(speaker, akcent, silence(40)).status_code == 200


def test_the_archive_says_what_each_file_is(speaker, project, akcent):
    record(speaker, akcent)
    record(speaker, akcent, text="=Myślę o akcencie", translation="about the accent")
    archive = zipfile.ZipFile(
        io.BytesIO(speaker.get(url("recordings-archive", project)).getvalue())
    )
    rows = list(csv.DictReader(io.StringIO(archive.read("recordings.csv").decode("utf-8-sig"))))
    assert [(row["features"], row["text"], row["author"]) for row in rows] == [
        ("N;LOC;SG", "akcencie", speaker.user.username),
        ("", "'=Myślę o akcencie", speaker.user.username),
    ]
    assert [archive.read(row["file"]) for row in rows] == [silence()] * 2
