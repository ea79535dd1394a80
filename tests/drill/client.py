"""People at a server on loopback, sending what a browser would."""

import http.client
import json
import threading
import time
import uuid
from http.cookies import SimpleCookie
from typing import NamedTuple
from urllib.parse import urlencode

from analyzers.fst.analyzer import Analyzer

PASSWORD = "warp and weft"
UNREACHABLE = (OSError, http.client.HTTPException)
LOCATIVE = '["N","LOC","SG"]'


class Response(NamedTuple):
    status: int
    body: bytes
    location: str

    @property
    def text(self):
        return self.body.decode()


class Client:
    def __init__(self, port, user=None):
        self.port, self.cookies = port, SimpleCookie()
        if user:
            self.send("/login/")
            response = self.send("/login/", {"username": user, "password": PASSWORD})
            if response.status != 302:
                raise RuntimeError(f"{user} could not sign in: {response.status}")

    def send(self, path, form=None, htmx=False):
        """A GET, or a POST if there is a form."""
        headers = {"Cookie": "; ".join(f"{k}={v.coded_value}" for k, v in self.cookies.items())}
        if htmx:
            headers["HX-Request"] = "true"
        if form is not None:
            headers["X-CSRFToken"] = self.cookies["morphloom_csrf"].value
            headers["Content-Type"] = "application/x-www-form-urlencoded"
        method, body = ("GET", None) if form is None else ("POST", urlencode(form))
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)
        try:
            connection.request(method, path, body, headers)
            response = connection.getresponse()
            for cookie in response.headers.get_all("Set-Cookie", ()):
                self.cookies.load(cookie)
            return Response(response.status, response.read(), response.getheader("Location", ""))
        finally:
            connection.close()

    def is_up(self):
        try:
            return self.send("/health/").status == 200
        except UNREACHABLE:
            return False

    def answer(self, project, word, form, request_id=None, cell=LOCATIVE):
        fields = {"cell": cell, "state": "given", "forms": form}
        fields["request_id"] = request_id or uuid.uuid4().hex
        return self.send(f"/projects/{project}/words/{word}/answer/", fields, htmx=True)

    def analyzer(self, project):
        return Analyzer.from_bytes(self.send(f"/projects/{project}/export/morphloom/").body)


class Crowd:
    """Clients who answer without pause, send some requests twice, and resend what got no reply."""

    MOST_REQUESTS = 20_000  # for each client

    def __init__(self, clients, project, words):
        self.acknowledged = {}  # a request's id -> its word and form
        self.repeated = self.refused = 0
        self._project, self._stopping = project, threading.Event()
        self._threads = [
            threading.Thread(target=self._answer, args=pair, daemon=True)
            for pair in zip(clients, words, strict=False)
        ]

    def __enter__(self):
        for thread in self._threads:
            thread.start()
        return self

    def __exit__(self, *error):
        self._stopping.set()
        for thread in self._threads:
            thread.join()

    def _answer(self, client, word):
        request_id = None
        for number in range(self.MOST_REQUESTS):
            if self._stopping.is_set():
                return
            request_id = request_id or uuid.uuid4().hex
            form = "".join("abdegiklmnoprstu"[int(digit, 16)] for digit in request_id[:8])
            try:
                status = client.answer(self._project, word, form, request_id).status
            except UNREACHABLE:
                time.sleep(0.2)
                continue
            if status != 200:
                self.refused += 1
                continue
            is_repeat = request_id in self.acknowledged
            self.repeated += is_repeat
            self.acknowledged[request_id] = word, form
            if is_repeat or number % 3:
                request_id = None


def audit(site, acknowledged):
    """How many of these answers the database lacks, and how many it has more than once."""
    stored = {}
    for request_id, word, forms in site.rows(
        "SELECT request_id, lexeme_id, CAST(forms AS text) "
        "FROM elicit_answer JOIN elicit_change ON elicit_change.id = change_id"
    ):
        stored.setdefault(request_id, []).append((word, *json.loads(forms)))
    lost = sum(answer not in stored.get(key, ()) for key, answer in acknowledged.items())
    return lost, sum(len(stored.get(key, ())) > 1 for key in acknowledged)
