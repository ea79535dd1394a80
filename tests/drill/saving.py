"""Drills for answers: a killed server, a backup among writers, an upgrade, a deleted project."""

import json
import random
import time
import zipfile

from tests.drill.client import Client, Crowd, audit
from tests.drill.site import Site, wait_for

KILLS = 20
PEOPLE = 4


def words_of(site, project, count=PEOPLE):
    query = f"SELECT id FROM elicit_lexeme WHERE project_id = {project} ORDER BY id LIMIT {count}"
    return [word for (word,) in site.rows(query)]


def crowd_at(site, project, ports=None):
    ports = ports or [site.port]
    clients = [Client(ports[n % len(ports)], f"person{n}") for n in range(PEOPLE)]
    return Crowd(clients, project, words_of(site, project))


def wait_for_more(crowd, count):
    wanted = len(crowd.acknowledged) + count
    wait_for(lambda: len(crowd.acknowledged) >= wanted, "answers to be saved")


def check_answers(report, site, acknowledged):
    lost, doubled = audit(site, acknowledged)
    report.count("answers acknowledged", len(acknowledged))
    report.expect("answers lost", lost, 0)
    report.expect("answers stored twice", doubled, 0)


def killed_server(report, folder):
    """The server and its worker are killed again and again while people answer."""
    chance = random.Random(0)
    with Site(folder / "data", folder / "log") as site:
        project = int(site.seed(PEOPLE, 0))
        server = site.serve()
        with crowd_at(site, project) as crowd:
            for _ in range(KILLS):
                wait_for_more(crowd, 3)
                time.sleep(chance.uniform(0, 0.5))  # so that kills fall at all points of a save
                site.kill(server)
                server = site.serve()
            wait_for_more(crowd, PEOPLE)
        report.count("kills", KILLS)
        report.count("requests acknowledged twice", crowd.repeated)
        check_answers(report, site, crowd.acknowledged)
        report.expect("requests refused", crowd.refused, 0)
        report.expect("the database's own check", site.value("PRAGMA integrity_check"), "ok")


def tables_of(backup):
    with zipfile.ZipFile(backup) as archive:
        names = [name for name in archive.namelist() if name.startswith("tables/")]
        return {name: list(map(json.loads, archive.read(name).splitlines())) for name in names}


def backup_among_writers(report, folder):
    """A backup is taken while people answer, and restored into an empty folder."""
    with Site(folder / "data", folder / "log") as site:
        project = int(site.seed(PEOPLE, 0))
        site.serve()
        site.wait_until_idle()
        with crowd_at(site, project) as crowd:
            wait_for_more(crowd, 10)
            before = dict(crowd.acknowledged)
            site.run("backup", "-o", folder / "first.zip")
        report.count("answers saved during the backup", len(crowd.acknowledged) - len(before))
        report.expect("requests refused", crowd.refused, 0)
    with Site(folder / "restored", folder / "log") as copy:
        copy.run("restore", folder / "first.zip")
        check_answers(report, copy, before)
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
        site.seed(1, 0)
        answers = site.value("SELECT count(*) FROM elicit_answer")
        site.run("migrate", "elicit", "0001", "--no-backup", module="django")
        site.serve("--no-worker")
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
        page = f"/projects/{project}/words/{word}/"
        client.send(f"/projects/{project}/settings/delete/", {})
        report.expect("the status of its page, deleted", client.send(page).status, 404)
        report.expect("the time is stated", "will be erased on" in client.send("/").text)
        client.send(f"/projects/{project}/bring-back/", {})
        report.expect("the answer is back", "telefoniu" in client.send(page).text)
