"""CPU time and queries of a speaker's pages, with 65,000 made-up words in the Polish example.

Usage: python benchmarks/lexicon_page.py
"""

import os
import random
import statistics
import tempfile
import time

import django

WORDS = 65_000
REPEATS = 5


def made_up_words() -> list[tuple[str, str]]:
    chance = random.Random(0)
    syllables = [c + v for c in "bdgklłmnprstwz" for v in "aeiouóy"]
    words: dict[str, str] = {}
    while len(words) < WORDS:
        lemma = "".join(chance.choices(syllables, k=3)) + chance.choice("dknprst")
        words[lemma] = f"meaning {len(words)}"
    return list(words.items())


def measure() -> None:
    from django.core.management import call_command
    from django.db import connection
    from django.test import Client
    from django.test.utils import CaptureQueriesContext

    from elicit.core.changes import changing
    from elicit.core.words import add_words
    from elicit.models import User
    from elicit.projects.example import open_example

    call_command("migrate", verbosity=0)
    user = User.objects.create_user("speaker")
    project = open_example(user)
    with changing(project, user) as change:
        added = add_words(change, project.word_classes.get(name="N"), None, made_up_words())
    client = Client(SERVER_NAME="localhost")
    client.force_login(user)
    for page in (
        "words/",
        "words/?page=1300",
        "words/?q=lodo",
        "words/?show=unchecked",
        "words/?show=disputed",
        f"words/{added[-1].pk}/",
        "questions/",
    ):
        times = []
        for _ in range(REPEATS):
            start = time.process_time()
            with CaptureQueriesContext(connection) as queries:
                assert client.get(project.get_absolute_url() + page).status_code == 200
            times.append(time.process_time() - start)
        print(f"{page:24} {1000 * statistics.median(times):5.0f} ms {len(queries):3} queries")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(
            MORPHLOOM_DATA=folder, DATABASE_URL="", DJANGO_SETTINGS_MODULE="elicit.settings"
        )
        django.setup()
        measure()
