"""Every page is read in a made-up language, so that text which cannot be translated shows."""

import re

import pytest
from django.utils import translation
from django.utils.translation.trans_real import DjangoTranslation

from analyzers import exports
from analyzers.formats.sources import read_sources
from elicit import jobs
from elicit.core import builds
from elicit.core.bulk import store
from tests.app.everything import routes
from tests.app.web.test_markup import Page, Reader

TABLE = "lemma\tform\tfeatures\tparadigm\n" + "".join(
    f"{lemma}\t{lemma}\tN;SG\tстол\n{lemma}\t{plural}\tN;PL\tстол\n"
    for lemma, plural in {"стол": "столы", "сад": "сады", "волк": "волки", "люк": "люки"}.items()
)
TABLE += "".join(f"{lemma}\t\tN\tстол\n" for lemma in ("пирог", "сапог", "завод"))
KEPT = r"%\(\w+\)\w|%[\d.]*\w|\{\w*\}|<[^>]*>|&\w+;"
# The same in every language: our name, a keyword, the table's headers, files and encodings.
NAMES = r"Morphloom|^choose|lemma|form|features|paradigm|[\w-]+\.[a-z]+|\([a-z\d-]+\)$"


def disguise(message):
    """In full-width letters, but for placeholders and tags."""
    return re.sub(f"({KEPT})|[A-Za-z]", lambda m: m[1] or chr(ord(m[0]) + 0xFEE0), message)


@pytest.fixture
def disguised(monkeypatch):
    def plural(self, one, many, number):
        return disguise((one if number == 1 else many).rpartition("\x04")[2])

    monkeypatch.setattr(DjangoTranslation, "gettext", lambda self, text: plural(self, text, "", 1))
    monkeypatch.setattr(DjangoTranslation, "ngettext", plural)


class Prose(Page):
    typed, uploaded = "пирогы", ("слова", TABLE.encode())
    _literal, _untranslated = False, None

    def handle_starttag(self, tag, attributes):
        super().handle_starttag(tag, attributes)
        self._literal |= tag in ("code", "pre", "kbd", "script")
        for name, value in attributes:
            if name in ("aria-label", "title", "placeholder", "alt", "hx-confirm"):
                self.handle_data(value)
            elif name != "points" and re.fullmatch(r"\d+,\d+%?", value or ""):
                self.faults.append(f"a decimal comma in {name}")
        if ("translate", "no") in attributes:  # a language's own name
            self._literal, self._untranslated = True, tag

    def handle_endtag(self, tag):
        super().handle_endtag(tag)
        self.forms = [form for form in self.forms if "example" not in form[1]]  # it is in Latin
        self._literal &= tag not in ("code", "pre", "kbd", "script", self._untranslated)
        self._untranslated = None

    def handle_data(self, text):
        if not self._literal and re.search("[a-z]{2}", re.sub(NAMES, "", text)):
            self.faults.append(text.strip())


def test_no_page_has_text_that_cannot_be_translated(
    as_owner, owner, empty_project, run_jobs, tmp_path, disguised
):
    owner.username, empty_project.name = "хозяин", "русский"
    owner.save()
    empty_project.save()
    (tmp_path / "table.tsv").write_text(TABLE)
    store(empty_project, read_sources([tmp_path / "table.tsv"]), owner)
    empty_project.texts.create(title="рассказ", body="пироги сапоги столы мосты мост")
    run_jobs()
    as_owner.defaults["HTTP_ACCEPT_LANGUAGE"] = "ru"  # which writes 0,5
    reader = Reader(as_owner, run_jobs, Prose)
    starts = [r.url(project_id=empty_project.pk) for r in routes() if not r.row_parameters]
    reader.read(starts, typing=False)
    reader.read(starts, typing=True)
    assert reader.faults == set()


def test_unmarked_text_is_noticed():
    assert Prose("/", f"<p title='Close'>{disguise('Open')}</p>").faults == ["Close"]


def test_a_job_speaks_the_language_of_whoever_asked_for_it(project, run_jobs, monkeypatch):
    monkeypatch.setattr(builds, "work", lambda job, _: {"word": translation.gettext("Monday")})
    run_jobs()
    with translation.override("pl"):
        job = jobs.request(project, "build")
    run_jobs()
    job.refresh_from_db()
    assert job.result == {"word": "Poniedziałek"}


@pytest.mark.parametrize("name", ["foma", "sketch"])
def test_exported_files_stay_english(project, run_jobs, disguised, name):
    run_jobs()
    files = exports.export(builds.load(project.builds.first()), name)
    assert b"at the end of the stem" in b"".join(files.values())
