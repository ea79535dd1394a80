"""Importing through the pages: preview, choices, applying, undoing."""

import io
import zipfile
from dataclasses import replace

import pytest
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse
from openpyxl import Workbook

from analyzers import limits
from analyzers.formats.description import dumps
from analyzers.formats.sources import read_source
from analyzers.grammar.description import State
from elicit.core.answers import Reply, save_answers
from elicit.core.bulk import store
from elicit.core.changes import changing
from elicit.core.description import describe
from elicit.core.disputes import disputed, opinions
from elicit.core.table_layout import arrange
from elicit.models import Answer, Job, Project, Role
from elicit.transfer import imports, urls
from elicit.transfer.models import Download, Import
from tests.app.core.test_bulk import EVERYTHING
from tests.engine.formats.packages import SWAHILI

NOUNS = "kot\tkot\tN;SG\nkot\tkoty\tN;PL\nżaba\tżaba\tN;SG\nżaba\tżaby\tN;PL\n"


class Visit:
    """One file's page, with the worker run after each button."""

    def __init__(self, client, run_jobs, url, content, name):
        self.client, self.run_jobs = client, run_jobs
        data = content.encode() if isinstance(content, str) else content
        self.url = client.post(url, {"file": SimpleUploadedFile(name, data)}).url
        self.look()

    def look(self):
        Job.objects.filter(kind="build").update(state=Job.State.CANCELLED)
        self.run_jobs()
        page = self.client.get(self.url)
        self.text, self.preview = page.text, page.context["preview"]
        self.source = page.context["source"]
        return self

    def send(self, path="", **data):
        self.client.post(self.url + path, {"seen": self.preview["id"], **data})
        return self.look()

    def columns(self, table, *roles, header=True):
        data = {f"table{table}-{number}": role for number, role in enumerate(roles)}
        data |= {f"table{table}-header": "on"} if header else {}
        return self.send("read/", read=f"table{table}", **data)


@pytest.fixture
def upload(as_owner, empty_project, run_jobs):
    here = reverse("imports", args=[empty_project.pk])

    def uploaded(content, name="words.tsv", client=as_owner, url=here):
        return Visit(client, run_jobs, url, content, name)

    return uploaded


def forms(project):
    words = describe(project).lexemes
    return {word.lemma: [form for a in word.answers for form in a.forms] for word in words}


def workbook(**sheets):
    book, saved = Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row.split())
    book.save(saved)
    return saved.getvalue()


def test_an_import_is_previewed_applied_once_and_undone(upload, as_owner, empty_project):
    visit = upload(NOUNS)
    assert visit.preview["news"] == {"words": 2, "forms": 4, "changed": 0, "texts": 0}
    assert forms(empty_project) == {}
    as_owner.post(visit.url, {"seen": visit.preview["id"]})
    visit.send().send()
    assert forms(empty_project) == {"kot": ["kot", "koty"], "żaba": ["żaba", "żaby"]}
    assert "adds nothing" in upload(NOUNS).send().text
    assert (Answer.objects.count(), empty_project.changes.count()) == (4, 1)
    as_owner.post(reverse("undo", args=[empty_project.pk, visit.source.change.pk]))
    assert "was undone" in visit.look().text
    assert describe(empty_project).word_classes == ()
    visit.send("read/", read="again").send()
    assert len(forms(empty_project)) == 2


def test_bad_rows_have_line_numbers_and_are_left_out_only_by_consent(upload, empty_project):
    visit = upload(NOUNS + "\tpsy\tN;PL\n")
    assert "Line 5" in visit.text
    visit.send()
    assert forms(empty_project) == {}
    assert "Line 5" in visit.send(skip="on").text
    assert len(forms(empty_project)) == 2


def test_an_encoding_is_chosen_by_its_preview(upload, empty_project):
    visit = upload(NOUNS.encode("cp1250"))
    right = ["żaba" in choice["lines"] for choice in visit.preview["choices"]].index(True)
    visit.send()
    assert forms(empty_project) == {}
    visit.send("read/", read=f"choice{right}").send()
    assert "żaba" in forms(empty_project)


def test_a_wrong_choice_of_columns_can_be_mended(upload, empty_project):
    visit = upload("lemma,form,features,notes\nkot,koty,N;PL,cat\n", "words.csv")
    visit.columns(0, "lemma", "form", "features", "lemma")
    assert "exactly one column" in visit.text
    visit.columns(0, "lemma", "form", "features", "gloss").send()
    assert empty_project.lexemes.get().gloss == "cat"


def test_each_sheet_has_its_own_columns(upload, empty_project):
    nouns = ["lemma form features notes", "kot koty N;PL cat"]
    verbs = ["features lemma form", "V;PST pić pił"]
    visit = upload(workbook(Nouns=nouns, Verbs=verbs), "book.xlsx")
    visit.columns(0, "lemma", "form", "features", "gloss").send()
    assert forms(empty_project) == {"kot": ["koty"], "pić": ["pił"]}
    assert empty_project.lexemes.get(lemma="kot").gloss == "cat"


def test_each_unclear_sheet_is_asked_about_in_turn(upload):
    visit = upload(workbook(One=["kot cat", "pies dog"], Two=["dom a", "las b"]), "book.xlsx")
    assert "Two" in visit.send("read/", read="choice0").preview["question"]
    tables = visit.send("read/", read="choice1").preview["tables"]
    assert [table["columns"][1]["role"] for table in tables] == ["gloss", "class"]


def test_a_word_list_goes_to_the_class_that_is_named(upload, empty_project):
    upload("kot\npies\n").send("read/", read="options", word_class="N").send()
    assert empty_project.word_classes.get().name == "N"


def test_only_the_preview_that_was_seen_is_applied(upload, as_owner, empty_project):
    visit = upload(NOUNS)
    seen = visit.preview["id"]
    visit.send("read/", read="afresh").send(seen=seen)
    assert forms(empty_project) == {}


def test_a_stopped_reading_does_not_pass_for_its_preview(upload, as_owner, empty_project):
    visit = upload("kot\npies\n")
    as_owner.post(visit.url + "read/", {"read": "options", "word_class": "V"})
    Job.objects.filter(state=Job.State.QUEUED).update(state=Job.State.CANCELLED)
    assert "Nothing was imported" in visit.send().text
    assert forms(empty_project) == {}


@pytest.mark.parametrize(
    ("policy", "plural"), [("keep", ["koty"]), ("replace", ["koti"]), ("both", ["koty", "koti"])]
)
def test_a_disagreement_is_shown_and_settled_as_chosen(upload, empty_project, policy, plural):
    upload(NOUNS).send()
    visit = upload("kot\tkoti\tPL;N\n")
    assert "Forms that disagree" in visit.text
    visit.send(policy=policy)
    assert forms(empty_project)["kot"] == ["kot", *plural]
    assert not Answer.objects.exclude(disputes=None).exists()


@pytest.mark.parametrize(("moment", "policy"), [("preview", "replace"), ("reading", "keep")])
def test_an_answer_given_since_the_preview_is_not_overwritten(
    upload, empty_project, member, monkeypatch, moment, policy
):
    upload(NOUNS + "pies\tpies\tN;SG\n").send()
    visit = upload("kot\tkoti\tN;PL\npies\tpiesy\tN;PL\n")

    def answer():
        reply = Reply(empty_project.lexemes.get(lemma="pies"), ("N", "PL"), ("psy",), State.GIVEN)
        save_answers(empty_project, member(empty_project, "speaker").user, [reply])

    if moment == "preview":
        answer()
    else:
        monkeypatch.setattr(imports, "read_source", lambda *a: answer() or read_source(*a))
    visit.send(policy=policy)
    [dispute] = disputed(empty_project)
    assert [side.forms for side in opinions(dispute)] == [["piesy"], ["psy"]]


def test_a_project_comes_back_the_same_from_its_description(upload, as_owner, empty_project):
    store(empty_project, EVERYTHING)
    text = as_owner.get(reverse("download", args=[empty_project.pk, "description"])).getvalue()
    visit = upload(text, "description.txt", url=reverse("start-from-file")).send()
    assert visit.source.project != empty_project
    assert describe(visit.source.project) == EVERYTHING
    assert not upload(text).preview["has_effect"]


@pytest.mark.parametrize("name", ["csv", "xlsx"])
def test_downloaded_tables_add_nothing_to_their_project(upload, as_owner, project, run_jobs, name):
    run_jobs()
    packed = as_owner.get(reverse("download", args=[project.pk, name]) + "?zip").getvalue()
    visit = upload(packed, "tables.zip", url=reverse("imports", args=[project.pk]))
    assert visit.preview["counts"]["words"] == project.lexemes.count()
    assert not visit.preview["has_effect"]


def test_only_an_owner_brings_in_a_licence(upload, member, empty_project):
    upload(dumps(EVERYTHING), client=member(empty_project, "linguist")).send()
    assert describe(Project.objects.get()) == replace(EVERYTHING, credit="", licence="")


def test_discarding_a_first_file_leaves_no_project_and_no_file(upload, as_owner):
    visit = upload(b"\x00\x01\xff\xfe\x02", "photo.jpg", url=reverse("start-from-file"))
    assert "not a text file" in visit.text
    as_owner.post(visit.url + "discard/")
    assert Project.with_deleted.count() == 1
    assert not default_storage.exists(visit.source.file.name)


def test_a_project_to_which_someone_is_invited_outlasts_its_first_file(upload, as_owner):
    visit = upload(NOUNS, url=reverse("start-from-file"))
    as_owner.post(reverse("team", args=[visit.source.project_id]), {"role": "speaker"})
    as_owner.post(visit.url + "discard/")
    assert Project.objects.filter(pk=visit.source.project_id).exists()


def test_a_file_past_the_limit_is_not_kept(as_owner, empty_project, monkeypatch):
    monkeypatch.setattr(limits, "FILE_SIZE", replace(limits.FILE_SIZE, most=9))
    file = SimpleUploadedFile("words.tsv", NOUNS.encode())
    page = as_owner.post(reverse("imports", args=[empty_project.pk]), {"file": file})
    assert "limit on file size" in page.text
    assert not Import.objects.exists()


def test_a_files_text_stays_text(upload, as_owner):
    content = "lemma\tform\tfeatures\t<i>h\n<i>a\t<i>b\tN;<i>\t<i>\n"
    upload(content).send()
    visit = upload(content.replace("<i>b", "<i>c"), "<i>.html")
    assert "&lt;i&gt;c" in visit.text
    assert "<i>" not in visit.text
    original = as_owner.get(visit.url + "file/")
    assert original["Content-Type"] == "application/octet-stream"
    assert b"<i>c" in original.getvalue()


def test_reading_reports_its_progress():
    reports = []
    rows = "".join(f"w{number}\tw{number}s\tN;PL\n" for number in range(2500))
    read_source("words.tsv", rows.encode(), progress=lambda *report: reports.append(report[1:]))
    assert reports == [(0, 2501), (1001, 2501), (2002, 2501)]


def test_a_large_export_is_written_by_the_worker(as_owner, project, run_jobs, monkeypatch):
    run_jobs()
    monkeypatch.setattr("elicit.transfer.views.export.LARGE", 0)
    url = reverse("prepared", args=[project.pk, "hunspell"])
    assert url in as_owner.get(reverse("export", args=[project.pk])).text
    assert "takes a while" in as_owner.post(url, follow=True).text
    run_jobs()
    assert "?file" in as_owner.post(url, follow=True).text
    packed = zipfile.ZipFile(io.BytesIO(as_owner.get(url + "?file").getvalue()))
    readme = packed.read("analyzer-hunspell/README.txt").decode()
    assert "hunspell -i" in readme
    assert project.credit.splitlines()[0] in readme


def test_a_newer_export_replaces_only_its_own_format(as_owner, project, run_jobs):
    for name in ("csv", "unimorph", "unimorph"):
        with changing(project, None):
            pass
        run_jobs()
        as_owner.post(reverse("prepared", args=[project.pk, name]))
        run_jobs()
    assert sorted(Download.objects.values_list("format", flat=True)) == ["csv", "unimorph"]


@pytest.mark.parametrize("role", [*Role.values, None])
def test_each_role_may_do_what_it_should(upload, project, run_jobs, member, role):
    run_jobs()
    source = upload(NOUNS, url=reverse("imports", args=[project.pk])).source
    client, values = member(project, role), {"import_id": source.pk, "name": "csv", "token_id": 1}
    lower = Role.values[: Role.values.index(role) + 1] if role else []
    for route in sorted(urls.project_patterns, key=lambda route: "discard" in route.name):
        url = reverse(route.name, args=[project.pk, *map(values.get, route.pattern.converters)])
        least = "owner" if "token" in url else "linguist" if "import" in url else "reader"
        expected = (404,) if not role else (200, 302, 405) if least in lower else (403,)
        assert client.get(url).status_code in expected, url
        assert client.post(url).status_code in expected, url
        assert Client().get(url).url.startswith("/login/")
    assert Client().post(reverse("start-from-file")).url.startswith("/login/")


def test_a_file_cannot_be_reached_through_another_project(upload, as_owner, project):
    url = reverse("import-file", args=[project.pk, upload(NOUNS).source.pk])
    assert as_owner.get(url).status_code == 404


def test_fields_that_were_not_read_are_listed_and_can_be_mapped(upload, empty_project):
    visit = upload(SWAHILI, "a.lift")
    assert "Fields that were not read (2)" in visit.text
    fields = [field["name"] for field in visit.preview["fields"]]
    parts = [part["name"] for part in visit.preview["parts_of_speech"]]
    choices = {
        f"mapping-use{fields.index('Udogo')}": "form",
        f"mapping-features{fields.index('Udogo')}": "DIM SG",
        f"mapping-class{parts.index('Ideofone')}": "ADV",
    }
    assert "Fields that were not read (1)" in visit.send("read/", read="mapping", **choices).text
    visit.send()
    assert forms(empty_project)["kisu"] == ["kisu", "visu", "kijisu"]
    assert empty_project.lexemes.get(lemma="tu").word_class.name == "ADV"
    page = visit.client.get(empty_project.lexemes.get(lemma="kiti").get_absolute_url()).text
    assert "cadeira" in page and "A new chair." in page


def test_an_imported_table_has_its_categories_in_their_usual_order(upload, empty_project):
    cells = ["IND;3;PL", "IND;1;PL", "IND;2;SG", "IND;1;SG", "NFIN"]
    upload("".join(f"a\ta{n}\tV;{cell}\n" for n, cell in enumerate(cells))).send()
    verbs = empty_project.word_classes.get().value
    assert [each.name for each in verbs.parameters] == ["verb form", "mood", "person", "number"]
    pane = next(pane for pane in arrange(verbs, str) if pane.title == "indicative")
    assert pane.columns == ["singular", "plural"]
    assert [row[0] for row in pane.rows] == ["first person", "second person", "third person"]


def test_a_rule_that_cannot_be_compiled_is_not_imported(upload):
    lines = "vowels a e\nconsonants k t\nclass N\nparadigm p N\n"
    rule = 'approve "a -> e / _ ?* V ? ? ? ? ? ? #"\n'
    assert "too intricate" in upload(f"morphloom description 1\n{lines}{rule}").preview["error"]


def test_a_nul_in_a_description_is_replaced_with_a_note(upload, empty_project):
    visit = upload('morphloom description 1\nclass N\nword a N\ngloss "b\\u0000"\n')
    assert visit.preview["problems"][0]["line"] == 4
    visit.send()
    assert empty_project.lexemes.get().gloss == "b\ufffd"
