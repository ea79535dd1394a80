"""Drills for saving: a killed server, a backup among writers, an upgrade, a deleted project."""

import gzip
import json
import random
import time
import uuid
import zipfile

from tests.drill.client import Client
from tests.drill.crowd import Crowd, Person, audit, audit_recordings, lost_glosses
from tests.drill.site import ROOT, Site, wait_for

PEOPLE = 4


def words_of(site, project, count=PEOPLE):
    query = f"SELECT id FROM elicit_lexeme WHERE project_id = {project} ORDER BY id LIMIT {count}"
    return [word for (word,) in site.rows(query)]


def crowd_at(site, project, ports=None):
    ports = ports or [site.port]
    clients = [Client(ports[n % len(ports)], f"person{n}") for n in range(PEOPLE)]
    pairs = zip(clients, words_of(site, project), strict=True)
    return Crowd([Person(client, project, word) for client, word in pairs])


def wait_for_more(crowd, count):
    wanted = len(crowd.acknowledged) + count
    wait_for(lambda: len(crowd.acknowledged) >= wanted, "more to be saved")


def check_answers(report, site, acknowledged):
    lost, doubled = audit(site, acknowledged)
    report.count("answers acknowledged", len(acknowledged))
    report.expect("answers lost", lost, 0)
    report.expect("answers stored twice", doubled, 0)


def check_saved(report, site, saved):
    check_answers(report, site, saved.answers)
    lost, doubled = audit_recordings(site, saved.recordings)
    report.count("recordings acknowledged", len(saved.recordings))
    report.expect("recordings lost or damaged", lost, 0)
    report.expect("recordings stored twice", doubled, 0)
    report.count("glosses acknowledged", len(saved.glosses))
    report.expect("glosses lost", lost_glosses(site, saved.glosses), 0)
    report.expect("some of each were saved", all(vars(saved).values()))


def killed_server(report, folder, kills):
    """The server and its worker are killed repeatedly while people answer, record and gloss."""
    chance = random.Random(0)
    with Site(folder / "data", folder / "log") as site:
        project = int(site.seed(PEOPLE, 0))
        server = site.serve()
        with crowd_at(site, project) as crowd:
            for _ in range(kills):
                wait_for_more(crowd, 3)
                time.sleep(chance.uniform(0, 0.5))  # so that kills fall at all points of a save
                site.kill(server)
                server = site.serve()
            wait_for_more(crowd, 4 * PEOPLE)
        report.count("kills", kills)
        report.count("requests acknowledged twice", crowd.repeated)
        check_saved(report, site, crowd.acknowledged)
        report.expect("requests refused", crowd.refused, 0)
        report.expect("the database's own check", site.value("PRAGMA integrity_check"), "ok")


def tables_of(backup):
    with zipfile.ZipFile(backup) as archive:
        names = [name for name in archive.namelist() if name.startswith("tables/")]
        return {name: list(map(json.loads, archive.read(name).splitlines())) for name in names}


def backup_among_writers(report, folder):
    """A backup is taken while people save, and restored into an empty folder."""
    with Site(folder / "data", folder / "log") as site:
        project = int(site.seed(PEOPLE, 0))
        site.serve()
        site.wait_until_idle()
        with crowd_at(site, project) as crowd:
            wait_for_more(crowd, 20)
            before = crowd.acknowledged.copy()
            site.run("backup", "-o", folder / "first.zip")
        report.count("saves during the backup", len(crowd.acknowledged) - len(before))
        report.expect("requests refused", crowd.refused, 0)
    with Site(folder / "restored", folder / "log") as copy:
        copy.run("restore", folder / "first.zip")
        check_saved(report, copy, before)
        report.expect("broken references", len(copy.rows("PRAGMA foreign_key_check")), 0)
        copy.run("backup", "-o", folder / "second.zip")
        same = tables_of(folder / "first.zip") == tables_of(folder / "second.zip")
        report.expect("every row is the same", same)
        copy.serve("--no-worker")
        analyzer = Client(copy.port, "person0").analyzer(project)
        report.expect("the restored analyzer works", bool(analyzer.analyze("grób")))


def upgrade(report, folder):
    """The server starts on the database of an earlier release."""
    with Site(folder / "data", folder / "log") as site:
        site.data.mkdir()
        released = (ROOT / "tests/samples/database-0.2.0.sqlite3.gz").read_bytes()
        (site.data / "morphloom.sqlite3").write_bytes(gzip.decompress(released))
        answers = site.value("SELECT count(*) FROM elicit_answer")
        site.serve("--no-worker")
        report.expect("answers kept", site.value("SELECT count(*) FROM elicit_answer"), answers)
        backups = list(site.data.glob("backups/*.zip"))
        report.expect("backups made", len(backups), 1)
    with Site(folder / "restored", folder / "log") as copy:
        copy.run("restore", backups[0])
        report.expect("answers in it", copy.value("SELECT count(*) FROM elicit_answer"), answers)


def deleted_project(report, folder):
    """An owner deletes a project, and brings it back."""
    with Site(folder / "data", folder / "log") as site:
        project = int(site.seed(1, 0))
        site.serve("--no-worker")
        client, [word] = Client(site.port, "person0"), words_of(site, project, 1)
        client.answer(project, word, "telefoniu")
        person, key = Person(client, project, word), uuid.uuid4().hex
        recorded, glossed = person.recordings(key)[1], person.glosses(key)[1]
        page = f"/projects/{project}/words/{word}/"
        client.send(f"/projects/{project}/settings/delete/", {})
        report.expect("the status of its page, deleted", client.send(page).status, 404)
        report.expect("the time is stated", "will be erased on" in client.send("/").text)
        client.send(f"/projects/{project}/bring-back/", {})
        report.expect("the answer is back", "telefoniu" in client.send(page).text)
        report.expect("recordings lost", audit_recordings(site, {key: recorded})[0], 0)
        report.expect("glosses lost", lost_glosses(site, {key: glossed}), 0)
