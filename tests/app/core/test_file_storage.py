"""Files in the database, the history of builds, and a database that fails."""

import random
from datetime import timedelta

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import OperationalError, connection
from django.db.models import F
from django.urls import reverse

from elicit.core import builds
from elicit.core.answers import Reply, save_answers
from elicit.core.file_storage import PART_BYTES
from elicit.jobs import leases
from elicit.models import Job


@pytest.mark.parametrize("size", [0, 1, PART_BYTES, 2 * PART_BYTES + 1])
def test_a_file_comes_back_as_it_was(db, size):
    content = random.Random(size).randbytes(size)
    name = default_storage.save("a/b", ContentFile(content))
    assert default_storage.save("a/b", ContentFile(b"another")) != name
    assert (default_storage.open(name).read(), default_storage.size(name)) == (content, size)
    default_storage.delete(name)
    with pytest.raises(FileNotFoundError):
        default_storage.open(name)


def test_old_builds_take_little_room_and_load_as_they_were(project, owner, run_jobs):
    word, originals = project.lexemes.get(lemma="akcent"), {}
    for form in ["akcencie", "akcentu", "akcentowi"] * 3:
        save_answers(project, owner, [Reply(word, ("N", "LOC", "SG"), (form,))])
        run_jobs()
        originals[project.builds.first()] = builds.load(project.builds.first()).to_bytes()
    builds._load.cache_clear()
    for build in [*originals, *project.builds.all()]:  # rows read before packing, and after
        assert builds.load(build).to_bytes() == originals[build]
    old = project.builds.all()[builds.UNPACKED :]
    assert sum(b.file.size for b in old) < sum(len(originals[b]) for b in old) / 4


def test_health_tells_of_a_missing_worker(client, project):
    assert client.get("/health/").json() == {"database": "ok", "jobs": "ok"}
    Job.objects.update(created=F("created") - timedelta(minutes=2))
    assert client.get("/health/").json()["jobs"] == "stalled"
    leases.take(project.jobs.get().pk)
    assert client.get("/health/").json()["jobs"] == "ok"


def test_without_the_database_health_and_pages_say_so(as_owner, project):
    def fail(*query):
        raise OperationalError("connection refused")

    with connection.execute_wrapper(fail):
        assert as_owner.get("/health/").status_code == 503
        page = as_owner.post(reverse("words", args=[project.pk]))
    assert page.status_code == 503 and "may not have been saved" in page.text


def test_a_nul_character_in_a_search_is_no_crash(as_owner, project):
    assert as_owner.get(reverse("words", args=[project.pk]), {"q": "a\0"}).status_code in (200, 400)
