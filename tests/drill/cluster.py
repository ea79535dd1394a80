"""The drill for PostgreSQL: moving to it, and several servers and workers that share only it."""

import secrets
from contextlib import ExitStack

from tests.drill.client import Client
from tests.drill.saving import PEOPLE, check_saved, crowd_at, tables_of, wait_for_more, words_of
from tests.drill.site import Site
from tests.postgres import postgres


def shared_database(report, folder):
    """A project moves to PostgreSQL, where two servers and two workers share it."""
    with Site(folder / "data", folder / "log") as laptop:
        project = int(laptop.seed(PEOPLE, 0))
        laptop.serve()
        laptop.wait_until_idle()
        analyzer = Client(laptop.port, "person0").analyzer(project).to_bytes()
        laptop.run("backup", "-o", folder / "sqlite.zip")
    with ExitStack() as stack:
        url = stack.enter_context(postgres())
        shared = {"DATABASE_URL": url, "MORPHLOOM_SECRET_KEY": secrets.token_urlsafe(50)}
        sites = [Site(folder / f"disk{n}", folder / "log", **shared) for n in range(4)]
        first, second, *workers = map(stack.enter_context, sites)
        first.run("restore", folder / "sqlite.zip")
        first.run("backup", "-o", folder / "postgres.zip")
        same = tables_of(folder / "sqlite.zip") == tables_of(folder / "postgres.zip")
        report.expect("every row came over from SQLite", same)

        doomed = first.serve("--no-worker")
        second.serve("--no-worker")
        client = Client(first.port, "person0")
        client.port = second.port
        same = client.analyzer(project).to_bytes() == analyzer
        report.expect("a sign-in at one server gets the same analyzer from the other", same)
        for site in workers:
            site.start("worker")
        with crowd_at(first, project, [first.port, second.port]) as crowd:
            wait_for_more(crowd, 40)
            first.kill(doomed)
            wait_for_more(crowd, 10)
            second.run("backup", "-o", folder / "busy.zip")
        check_saved(report, second, crowd.acknowledged)
        report.expect("requests refused", crowd.refused, 0)

        client.answer(project, words_of(second, project, 1)[0], "telefoniu")
        second.wait_until_idle()
        report.count("builds", second.value("SELECT count(*) FROM elicit_build"))
        troubled = "SELECT count(*) FROM elicit_job WHERE state <> 'done' OR attempts <> 1"
        report.expect("jobs that failed or ran twice", second.value(troubled), 0)
        report.expect(
            "the last answer is built", bool(client.analyzer(project).analyze("telefoniu"))
        )
        report.expect("data folders made", sum(site.data.exists() for site in sites), 0)
    with Site(folder / "back", folder / "log") as laptop:
        laptop.run("restore", folder / "busy.zip")
        broken = laptop.rows("PRAGMA foreign_key_check")
        report.expect("broken references in its backup, back on SQLite", len(broken), 0)
