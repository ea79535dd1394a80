"""Write this release's sample database and backup. Those of earlier releases stay as they are.

Usage: python -m tests.app.backups.make_samples
"""

import gzip
import os
import tempfile
import tomllib
from importlib.metadata import version
from pathlib import Path

import django
from django.core.files.base import ContentFile
from django.core.management import call_command

from analyzers.formats.description import loads
from tests.drill.client import PASSWORD
from tests.drill.crowd import sound_for

SAMPLES = Path(__file__).resolve().parents[2] / "samples"
LOCATIVES = ["akcentu", "akcentowi", "akcenty", "akcencie"]  # one for each build, oldest first
# A second project, from release 0.3.0 on: stated affixes, marks, formations and a glossed text.
STATED = SAMPLES / "formats/description-2-stated.txt"
SOUND = sound_for("sample")[:200]


def make(folder):
    release = tomllib.loads((SAMPLES.parents[1] / "pyproject.toml").read_text())["project"][
        "version"
    ]
    if release != version("morphloom"):
        raise SystemExit(f"Install release {release} first: a backup names the one that made it.")
    os.environ.update(
        MORPHLOOM_DATA=folder, DATABASE_URL="", DJANGO_SETTINGS_MODULE="elicit.settings"
    )
    django.setup()
    from django.db import connection

    from elicit.backups import back_up
    from elicit.core.answers import Reply, save_answers
    from elicit.core.bulk import store
    from elicit.core.projects import create_project
    from elicit.models import Job, User
    from elicit.projects.example import open_example
    from elicit.recordings.keeping import keep
    from tests.app.jobs.in_process import outcomes

    call_command("migrate", verbosity=0)
    owner = User.objects.create_user("owner", password=PASSWORD)
    project = open_example(owner)
    word = project.lexemes.get(lemma="akcent")
    for form in LOCATIVES:
        save_answers(project, owner, [Reply(word, ("N", "LOC", "SG"), (form,))])
        assert all(outcome["state"] == Job.State.DONE for outcome in outcomes())
    keep(ContentFile(SOUND), owner, word, word.answers.get(current=True), "sample")
    store(create_project("Turkish", owner), loads(STATED.read_text("utf-8")), owner)
    assert all(outcome["state"] == Job.State.DONE for outcome in outcomes())
    copy = Path(folder, "copy")
    back_up(SAMPLES / f"backup-{release}.zip")
    connection.cursor().execute("VACUUM INTO %s", [str(copy)])
    packed = gzip.compress(copy.read_bytes(), mtime=0)
    (SAMPLES / f"database-{release}.sqlite3.gz").write_bytes(packed)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        make(temporary)
