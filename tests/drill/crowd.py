"""People who save without pause, and the audit of what the server told them was saved."""

import json
import random
import threading
import time
import uuid
from collections import defaultdict

from tests.drill.client import UNREACHABLE

SENTENCES = 2_000  # in each person's text, of which each is glossed once


def word_for(request_id):
    return "".join("abdegiklmnoprstu"[int(digit, 16)] for digit in request_id[:8])


def sound_for(request_id):
    """Noise with the first bytes of an Ogg file. Most take several of the database's pages."""
    chance = random.Random(request_id)
    return b"OggS" + chance.randbytes(chance.randrange(60_000))


class Saved:
    """What was acknowledged, by the ids of the requests."""

    def __init__(self, answers=(), recordings=(), glosses=()):
        self.answers = dict(answers)  # its word and form
        self.recordings = dict(recordings)  # its word
        self.glosses = dict(glosses)  # its text and sentence

    def __len__(self):
        return len(self.answers) + len(self.recordings) + len(self.glosses)

    def copy(self):
        return Saved(self.answers, self.recordings, self.glosses)


class Person:
    """Each kind of save returns its response, and what to note if that is a receipt."""

    def __init__(self, client, project, word):
        self.client, self.project, self.word = client, project, word
        self.home, self.sentences = f"/projects/{project}", {}
        started = client.send(
            f"{self.home}/annotation/glossed/", {"body": "Telefon.\n" * SENTENCES}
        )
        self.text = int(started.location.split("/")[-2])

    def answers(self, request_id):
        form = word_for(request_id)
        return self.client.answer(self.project, self.word, form, request_id), (self.word, form)

    def recordings(self, request_id):
        fields = {"text": "Telefon.", "sound": sound_for(request_id), "request_id": request_id}
        address = f"{self.home}/words/{self.word}/recordings/"
        return self.client.send(address, fields, htmx=True), self.word

    def glosses(self, request_id):
        sentence = self.sentences.setdefault(request_id, len(self.sentences) + 1)
        fields = {"sentence": sentence, "word": 0, "cut": "telefon", "gloss": word_for(request_id)}
        address = f"{self.home}/annotation/glossed/{self.text}/correct/"
        return self.client.send(address, fields, htmx=True), (self.text, sentence)


class Crowd:
    """They answer, record and gloss, send some requests twice, and resend what got no reply."""

    MOST_REQUESTS = 20_000  # for each person
    ROUND = ("answers", "recordings", "answers", "glosses")

    def __init__(self, people):
        self.acknowledged = Saved()
        self.repeated = self.refused = 0
        self._stopping = threading.Event()
        self._threads = [
            threading.Thread(target=self._work, args=pair, daemon=True)
            for pair in enumerate(people)
        ]

    def __enter__(self):
        for thread in self._threads:
            thread.start()
        return self

    def __exit__(self, *error):
        self._stopping.set()
        for thread in self._threads:
            thread.join()

    def _work(self, turn, person):
        chance, request_id = random.Random(turn), uuid.uuid4().hex
        for _ in range(self.MOST_REQUESTS):
            if self._stopping.is_set():
                return
            kind = self.ROUND[turn % len(self.ROUND)]
            if len(person.sentences) == SENTENCES and request_id not in person.sentences:
                kind = kind.replace("glosses", "answers")
            try:
                response, note = getattr(person, kind)(request_id)
            except UNREACHABLE:
                time.sleep(0.2)
                continue
            if response.status != 200:
                self.refused += 1
                continue
            receipts = getattr(self.acknowledged, kind)
            is_repeat = request_id in receipts
            self.repeated += is_repeat
            receipts[request_id] = note
            if is_repeat or chance.randrange(3):
                turn, request_id = turn + 1, uuid.uuid4().hex


def audit(site, answers):
    """How many of these answers the database lacks, and how many it has more than once."""
    stored = defaultdict(list)
    for request_id, word, forms in site.rows(
        "SELECT request_id, lexeme_id, CAST(forms AS text) "
        "FROM elicit_answer JOIN elicit_change ON elicit_change.id = change_id"
    ):
        stored[request_id].append((word, *json.loads(forms)))
    return _tally(answers, stored)


def audit_recordings(site, recordings):
    """The same for recordings, of which every byte must be there."""
    sounds, stored = defaultdict(bytes), defaultdict(list)
    for name, content in site.rows("SELECT name, content FROM elicit_filepart ORDER BY number"):
        sounds[name] += bytes(content)
    for key, word, name in site.rows(
        "SELECT request_id, lexeme_id, file FROM recordings_recording"
    ):
        stored[key].append((word, sounds[name]))
    return _tally({key: (word, sound_for(key)) for key, word in recordings.items()}, stored)


def lost_glosses(site, glosses):
    query = "SELECT text_id, number, CAST(content AS text) FROM elicit_glossedsentence"
    stored = {(text, number): content for text, number, content in site.rows(query)}
    return sum(f'"{word_for(key)}"' not in stored.get(at, "") for key, at in glosses.items())


def _tally(wanted, stored):
    lost = sum(value not in stored[key] for key, value in wanted.items())
    return lost, sum(len(stored[key]) > 1 for key in wanted)
