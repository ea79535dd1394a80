"""A real installation on loopback, whose processes can be started, frozen and killed."""

import os
import signal
import socket
import sqlite3
import subprocess
import sys
import time
from contextlib import closing, suppress
from pathlib import Path

import psutil

from tests.drill.client import Client

ROOT = Path(__file__).resolve().parents[2]
PATIENCE = 180  # seconds


def wait_for(condition, what):
    deadline = time.monotonic() + PATIENCE
    while not (found := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"Gave up waiting for {what}.")
        time.sleep(0.05)
    return found


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


class Site:
    """Use it in a `with`: leaving ends every process that it started."""

    def __init__(self, data, log, **environment):
        self.data, self.log, self.port = Path(data), Path(log), free_port()
        ours = ("MORPHLOOM_", "DJANGO_")
        inherited = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
        self.environment = {
            **inherited,
            "DATABASE_URL": "",
            "DJANGO_SETTINGS_MODULE": "elicit.settings",
            "MORPHLOOM_DATA": str(data),
            **environment,
        }
        self.processes = []

    def __enter__(self):
        return self

    def __exit__(self, *error):
        for process in list(self.processes):
            self.kill(process)

    def run(self, *arguments, module="elicit"):
        """A command's standard output."""
        command = [sys.executable, "-m", module, *map(str, arguments)]
        done = subprocess.run(command, env=self.environment, cwd=ROOT, capture_output=True)
        if done.returncode:
            raise RuntimeError(done.stderr.decode())
        return done.stdout.decode()

    def seed(self, *arguments):
        return self.run(*arguments, module="tests.drill.seed")

    def start(self, *arguments, **environment):
        with self.log.open("ab") as log:
            process = subprocess.Popen(
                [sys.executable, "-m", "elicit", *arguments],
                env=self.environment | environment,
                stdout=log,
                stderr=log,
                start_new_session=True,
            )
        self.processes.append(process)
        return process

    def serve(self, *arguments):
        process = self.start("serve", "--port", str(self.port), *arguments)
        wait_for(lambda: process.poll() is not None or Client(self.port).is_up(), "the server")
        if process.returncode is not None:
            raise RuntimeError(self.log.read_text())
        return process

    def kill(self, process):
        """SIGKILL for the process and all that it started."""
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()
        self.processes.remove(process)

    def rows(self, query):
        """Read past the app, so that what is counted is what is stored."""
        if url := self.environment["DATABASE_URL"]:
            import psycopg

            connection = psycopg.connect(url)
        else:
            connection = sqlite3.connect(self.data / "morphloom.sqlite3", timeout=30)
        with closing(connection):
            return connection.execute(query).fetchall()

    def value(self, query):
        rows = self.rows(query)
        return rows[0][0] if rows else None

    def job(self, number, column="state"):
        return self.value(f"SELECT {column} FROM elicit_job WHERE id = {number}")

    def last_build_job(self, project):
        mine = f"kind = 'build' AND project_id = {project}"
        return self.value(f"SELECT max(id) FROM elicit_job WHERE {mine}")

    def wait_for_job(self, number):
        wait_for(lambda: self.job(number) not in ("queued", "running"), f"job {number} to end")
        return self.job(number)

    def wait_until_idle(self):
        active = "SELECT count(*) FROM elicit_job WHERE state IN ('queued', 'running')"
        wait_for(lambda: self.value(active) == 0, "the jobs to end")


def family(process):
    parent = psutil.Process(process.pid)
    return [parent, *parent.children(recursive=True)]
