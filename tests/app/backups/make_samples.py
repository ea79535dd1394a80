"""Write this release's sample database and backup. Those of earlier releases stay as they are.

Usage: python -m tests.app.backups.make_samples
"""

import gzip
import os
import tempfile
from importlib.metadata import version
from pathlib import Path

import django
from django.core.management import call_command

from tests.drill.client import PASSWORD

SAMPLES = Path(__file__).resolve().parents[2] / "samples"
LOCATIVES = ["akcentu", "akcentowi", "akcenty", "akcencie"]  # one for each build, oldest first


def make(folder):
    os.environ.update(
        MORPHLOOM_DATA=folder, DATABASE_URL="", DJANGO_SETTINGS_MODULE="elicit.settings"
    )
    django.setup()
    from django.db import connection

    from elicit.backups import back_up
    from elicit.core.answers import Reply, save_answers
    from elicit.models import Job, User
    from elicit.projects.example import open_example
    from tests.app.jobs.in_process import outcomes

    call_command("migrate", verbosity=0)
    owner = User.objects.create_user("owner", password=PASSWORD)
    project = open_example(owner)
    word = project.lexemes.get(lemma="akcent")
    for form in LOCATIVES:
        save_answers(project, owner, [Reply(word, ("N", "LOC", "SG"), (form,))])
        assert all(outcome["state"] == Job.State.DONE for outcome in outcomes())
    release, copy = version("morphloom"), Path(folder, "copy")
    back_up(SAMPLES / f"backup-{release}.zip")
    connection.cursor().execute("VACUUM INTO %s", [str(copy)])
    packed = gzip.compress(copy.read_bytes(), mtime=0)
    (SAMPLES / f"database-{release}.sqlite3.gz").write_bytes(packed)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        make(temporary)
