"""`morphloom backup` and `restore`, and the data that each release has left behind."""

import gzip
import json
import re
import shutil
import sqlite3
import zipfile
from contextlib import closing
from importlib.metadata import version

import pytest

from analyzers.formats.description import loads
from elicit.backups.schema import MANIFEST
from tests.app.backups.make_samples import LOCATIVES, SAMPLES, SOUND, STATED
from tests.app.everything import tables, unpackable
from tests.drill.client import Client
from tests.drill.saving import tables_of
from tests.drill.site import Site
from tests.postgres import postgres, programs
from tests.tools import require

BACKUP = max(SAMPLES.glob("backup-*.zip"))
FILL = """
from tests.app.everything import fill
fill(Project.objects.get(pk=1), 7777, "ɔ̃ \\u2028 'quoted' \\\\ \\n %s 𐐷")
SignInAttempt.objects.create()
"""
HISTORY = """
from elicit.core.builds import load
for build in Build.objects.filter(project=1).order_by("pk"):
    print(*load(build).generate("akcent+N+MASC+LOC+SG"))
"""


@pytest.fixture
def site(tmp_path):
    with Site(tmp_path / "data", tmp_path / "log") as installed:
        yield installed


@pytest.fixture(scope="module")
def started_once(tmp_path_factory):
    """The data of a server that was started, and left empty."""
    folder = tmp_path_factory.mktemp("started")
    Site(folder / "data", folder / "log").run("migrate", module="django")
    return folder / "data"


def shell(site, code):
    return site.run("shell", "-v0", "-c", code, module="django")


def assert_works(site, sample):
    site.serve("--no-worker")
    client = Client(site.port, "owner")
    assert client.analyzer(1).analyze("akcencie") == ["akcent+N+MASC+LOC+SG"]
    word = site.value("SELECT id FROM elicit_lexeme WHERE lemma = 'akcent'")
    assert "akcencie" in client.send(f"/projects/1/words/{word}/").text
    assert client.send("/projects/1/texts/1/").status == 200
    assert client.answer(1, word, "akcencie").status == 200
    assert shell(site, HISTORY).split() == LOCATIVES
    if not re.search(r"-0\.[12]\.", sample.name):
        assert client.send("/projects/1/recordings/1/").body == SOUND
        assert "To the houses." in client.send("/projects/2/annotation/glossed/1/").text
        stored = loads(client.send("/projects/2/export/description/").text)
        assert stored == loads(STATED.read_text("utf-8"))
        analyzer = client.analyzer(2)
        assert analyzer.generate("kitap+N+DAT+SG") == ["kitaba"]
        assert [each.cut for each in analyzer.morphemes("evdeşlerde")] == ["ev-deş-ler=de"]


@pytest.mark.parametrize("sample", sorted(SAMPLES.glob("database-*.gz")), ids=lambda p: p.name)
def test_the_database_of_each_release_opens(site, sample):
    site.data.mkdir()
    (site.data / "morphloom.sqlite3").write_bytes(gzip.decompress(sample.read_bytes()))
    assert_works(site, sample)


@pytest.mark.parametrize("sample", sorted(SAMPLES.glob("backup-*.zip")), ids=lambda p: p.name)
def test_the_backup_of_each_release_restores(site, sample, started_once):
    shutil.copytree(started_once, site.data)
    site.run("restore", sample)
    assert_works(site, sample)


def test_this_release_has_its_samples():
    assert (SAMPLES / f"backup-{version('morphloom')}.zip").exists()
    assert (SAMPLES / f"database-{version('morphloom')}.sqlite3.gz").exists()


def test_every_table_goes_to_postgresql_and_back_unchanged(site, tmp_path):
    require(str(programs() or "") + "/initdb", "postgresql")
    first, second, third = (tmp_path / f"{n}.zip" for n in range(3))
    site.run("restore", BACKUP)
    shell(site, FILL)
    site.run("backup", "-o", first)
    with postgres() as url:
        shared = Site(tmp_path / "unused", site.log, DATABASE_URL=url)
        shared.run("restore", first)
        shared.run("backup", "-o", second)
    site.run("restore", second, "--data", tmp_path / "again")
    site.run("backup", "-o", third, "--data", tmp_path / "again")
    saved = tables_of(first)
    assert set(saved) == {f"tables/{model._meta.label_lower}.jsonl" for model in tables()}
    assert all(saved.values())
    assert saved == tables_of(second) == tables_of(third)
    assert first.stat().st_mode & 0o077 == 0


def test_what_only_sqlite_took_in_release_0_2_moves_to_postgresql(site, tmp_path):
    require(str(programs() or "") + "/initdb", "postgresql")
    old, new = tmp_path / "old.zip", tmp_path / "new.zip"
    values = {
        "elicit.lexeme": {"gloss": "a\0b", "search": unpackable(1, 1_500)},
        "elicit.answer": {"cell": json.dumps(["N", unpackable(2, 3_000)]), "forms": ["a\0"]},
    }
    with zipfile.ZipFile(SAMPLES / "backup-0.2.0.zip") as source, zipfile.ZipFile(old, "w") as copy:
        contents = {name: source.read(name) for name in source.namelist()}
        for label, changed in values.items():
            names = json.loads(contents[MANIFEST])["tables"][label]["columns"]
            first, _, rest = contents[f"tables/{label}.jsonl"].partition(b"\n")
            row = dict(zip(names, json.loads(first), strict=True)) | changed
            contents[f"tables/{label}.jsonl"] = json.dumps([*row.values()]).encode() + b"\n" + rest
        for name, content in contents.items():
            copy.writestr(name, content)
    with postgres() as url:
        shared = Site(tmp_path / "unused", site.log, DATABASE_URL=url)
        shared.run("restore", old)
        shared.run("backup", "-o", new)
    site.run("restore", new)
    assert site.value("SELECT gloss FROM elicit_lexeme ORDER BY id") == "a\ufffdb"


def test_upgrading_replaces_a_nul_and_notes_the_owner_s_changes(site):
    site.data.mkdir()
    sample = (SAMPLES / "database-0.2.0.sqlite3.gz").read_bytes()
    (path := site.data / "morphloom.sqlite3").write_bytes(gzip.decompress(sample))
    with closing(sqlite3.connect(path)) as database, database:
        database.execute("UPDATE elicit_lexeme SET gloss = ?", ["a\0b"])
        replaced = json.dumps([["elicit.project", 1, {"credit": "a\0"}]])
        database.execute("UPDATE elicit_change SET replaced = ?", [replaced])
    site.run("migrate", module="django")
    assert site.value("SELECT gloss FROM elicit_lexeme") == "a\ufffdb"
    assert site.value("SELECT role FROM elicit_change") == "owner"
    assert "a\ufffd" in site.value("SELECT replaced FROM elicit_change")


def altered(path, name, change):
    with zipfile.ZipFile(BACKUP) as source, zipfile.ZipFile(path, "w") as copy:
        for entry in source.namelist():
            copy.writestr(
                entry, change(source.read(entry)) if entry == name else source.read(entry)
            )
    return path


def test_a_damaged_backup_restores_nothing_and_a_full_database_is_never_replaced(site, tmp_path):
    def without_first_row(rows):
        return rows.partition(b"\n")[2]

    with pytest.raises(RuntimeError, match=r"is damaged .* nothing was restored"):
        site.run(
            "restore", altered(tmp_path / "b", "tables/elicit.answer.jsonl", without_first_row)
        )
    site.run("restore", BACKUP)
    with pytest.raises(RuntimeError, match="never replaces"):
        site.run("restore", BACKUP)


@pytest.mark.parametrize("later", [{"format": 2}, {"migrations": [["elicit", "9999_later"]]}])
def test_a_later_releases_backup_asks_for_an_upgrade(site, tmp_path, later):
    backup = altered(tmp_path / "b", MANIFEST, lambda text: json.dumps(json.loads(text) | later))
    with pytest.raises(RuntimeError, match="Upgrade Morphloom"):
        site.run("restore", backup)


def test_half_a_backup_is_refused(site, tmp_path):
    (tmp_path / "half").write_bytes(BACKUP.read_bytes()[:5000])
    with pytest.raises(RuntimeError, match="is not a backup, or is incomplete"):
        site.run("restore", tmp_path / "half")


def test_a_mistyped_folder_does_not_overwrite_a_good_backup(site, tmp_path):
    good = shutil.copy(BACKUP, tmp_path / "good.zip")
    with pytest.raises(RuntimeError, match="no data to back up"):
        site.run("backup", "-o", good)
    assert good.read_bytes() == BACKUP.read_bytes()
