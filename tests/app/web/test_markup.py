"""Markup is typed into every form that can be found, and then every page is read."""

import re
from collections import Counter
from html.parser import HTMLParser
from urllib.parse import urljoin, urlsplit

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import resolve

from analyzers.formats.sources import read_sources
from elicit.core.bulk import store
from elicit.web.middleware import POLICY
from tests.app.everything import routes

MARKUP = "\"'><zz>"  # it would end an attribute, and open an element
TABLE = "lemma\tform\tfeatures\tparadigm\tgloss\n" + "".join(
    f"{stem}{MARKUP}\t{stem}{MARKUP}{ending}\tN;{number}{MARKUP}\tp{MARKUP}\t{MARKUP}\n"
    for stem in ("ka", "lo", "mi")
    for number, ending in (("SG", ""), ("PL", MARKUP))
)
# After these there would be less to look at.
ENDINGS = re.compile(
    "logout|delete|remove|leave|discard|undo|cancel|revoke|withdraw|restore|set_language"
)
VISITS = 2  # to each route, with different addresses


class Page(HTMLParser):
    typed, uploaded = f"k{MARKUP}", (f"{MARKUP}.tsv", TABLE.encode())

    def __init__(self, url, html):
        super().__init__()
        self.url, self.links, self.forms, self.faults = url, [], [], []
        self._fields = self._select = None
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        values = {name: value or "" for name, value in attributes}
        self._inspect(tag, values)
        if target := values.get("hx-get") or (tag == "a" and values.get("href")):
            self.links.append(urljoin(self.url, target))
        if tag == "form":
            self._fields = {}
            posts = "hx-post" in values or values.get("method") == "post"
            action = urljoin(self.url, values.get("hx-post") or values.get("action", ""))
            self.forms.append(("post" if posts else "get", action, self._fields))
        elif self._fields is not None:
            self._fill(tag, values)

    def handle_endtag(self, tag):
        if tag == "form":
            self._fields = None

    def _inspect(self, tag, values):
        if tag == "zz" or any("zz" in name for name in values):
            self.faults.append("typed markup became an element")
        inline = any(name.startswith(("on", "hx-on")) or name == "style" for name in values)
        is_data = values.get("type") == "application/json"
        if inline or tag == "style" or (tag == "script" and "src" not in values and not is_data):
            self.faults.append(f"<{tag}> has inline code, which the policy blocks")
        loaded = ("src", "action", "hx-get", "hx-post", *(["href"] if tag == "link" else []))
        if any(urlsplit(values.get(name, "")).netloc for name in loaded):
            self.faults.append(f"<{tag}> reaches for another site")

    def _fill(self, tag, values):
        name, kind = values.get("name"), values.get("type", "text")
        if tag == "select":
            self._select = name
        elif tag == "option" and self._select and values.get("value"):
            self._fields.setdefault(self._select, [values["value"]])
        elif not name or name == "encoding" or (kind == "checkbox" and "checked" not in values):
            return
        elif kind == "file":
            self._fields[name] = [SimpleUploadedFile(*self.uploaded)]
        elif tag == "textarea" or (tag == "input" and kind in ("text", "search")):
            self._fields.setdefault(name, []).append(self.typed)
        elif kind in ("hidden", "checkbox") or name not in self._fields:
            self._fields.setdefault(name, []).append(values.get("value", "on"))


class Reader:
    """Follows links and sends forms, a few times for each route."""

    def __init__(self, client, run_jobs, parser=Page):
        self.client, self.run_jobs, self.parser = client, run_jobs, parser
        self.faults, self.showing_markup, self._sent = set(), set(), set()

    def read(self, starts, typing):
        waiting, seen, visits = list(starts), set(), Counter()
        while waiting:
            url = waiting.pop(0).partition("#")[0]
            if url in seen or urlsplit(url).netloc or not url.startswith("/"):
                continue
            seen.add(url)
            visits[name := route_of(url)] += 1
            if visits[name] > VISITS:
                continue
            page = self._page(url, self.client.get(url, follow=True))
            waiting += page.links
            for method, action, fields in page.forms if typing else ():
                key = route_of(action), *sorted(fields)
                if key not in self._sent and not ENDINGS.search(key[0]):
                    self._sent.add(key)
                    reply = getattr(self.client, method)(action, fields, follow=True)
                    waiting[:0] = [url for url, _ in reply.redirect_chain]
                    self._page(action, reply)
                    self.run_jobs(may_fail=True)

    def _page(self, url, response):
        url = response.redirect_chain[-1][0] if response.redirect_chain else url
        assert response["Content-Security-Policy"] == POLICY
        assert response["X-Content-Type-Options"] == "nosniff"
        is_page = response["Content-Type"].startswith("text/html")
        html = response.getvalue().decode() if is_page else ""
        page = self.parser(url, html)
        self.faults.update((route_of(url), fault) for fault in page.faults)
        if "&lt;zz&gt;" in html:
            self.showing_markup.add(route_of(url))
        return page


def route_of(url):
    return resolve(urlsplit(url).path).view_name


def test_markup_stays_text_and_nothing_comes_from_elsewhere(
    as_owner, owner, empty_project, run_jobs, tmp_path
):
    (tmp_path / "table.tsv").write_text(TABLE)
    store(empty_project, read_sources([tmp_path / "table.tsv"]), owner)
    empty_project.texts.create(title=MARKUP, body=f"ka{MARKUP} kaa{MARKUP} {MARKUP} zz")
    run_jobs()
    reader = Reader(as_owner, run_jobs)
    starts = [r.url(project_id=empty_project.pk) for r in routes() if not r.row_parameters]
    reader.read(starts, typing=True)
    reader.read(starts, typing=False)
    assert reader.faults == set()
    assert {"home", "word", "words", "text", "rules", "paradigm", "import"} <= reader.showing_markup


def test_the_reader_notices_markup_that_got_through():
    assert Page("/", f'<input value="{MARKUP}">').faults == ["typed markup became an element"]
