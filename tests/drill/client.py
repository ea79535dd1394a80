"""People at a server on loopback, sending what a browser would."""

import http.client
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


def encoded(form):
    """The content type and the body."""
    if not any(isinstance(value, bytes) for value in form.values()):
        return "application/x-www-form-urlencoded", urlencode(form, doseq=True)
    boundary, body = uuid.uuid4().hex, b""
    for name, value in form.items():
        file, content = ('; filename="a"', value) if type(value) is bytes else ("", value.encode())
        heading = f'--{boundary}\r\nContent-Disposition: form-data; name="{name}"{file}\r\n\r\n'
        body += heading.encode() + content + b"\r\n"
    return f"multipart/form-data; boundary={boundary}", body + f"--{boundary}--\r\n".encode()


class Client:
    def __init__(self, port, user=None):
        self.port, self.cookies = port, SimpleCookie()
        if user:
            self.send("/login/")
            response = self.send("/login/", {"username": user, "password": PASSWORD})
            if response.status != 302:
                raise RuntimeError(f"{user} could not sign in: {response.status}")

    def send(self, path, form=None, htmx=False):
        """A GET, or a POST if there is a form. A value in bytes is sent as a file."""
        headers = {"Cookie": "; ".join(f"{k}={v.coded_value}" for k, v in self.cookies.items())}
        if htmx:
            headers["HX-Request"] = "true"
        method, body = "GET" if form is None else "POST", None
        if form is not None:
            headers["X-CSRFToken"] = self.cookies["morphloom_csrf"].value
            headers["Content-Type"], body = encoded(form)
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
