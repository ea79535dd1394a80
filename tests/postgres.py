"""A PostgreSQL server of one's own, on loopback, that is gone afterwards.

Usage: python -m tests.postgres COMMAND...    runs the command with TEST_DATABASE_URL set to it
"""

import os
import secrets
import shutil
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

from tests.drill.site import free_port


def programs():
    """The folder that has `initdb`, or None. Debian keeps it off the PATH."""
    found = shutil.which("initdb") or max(
        Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None
    )
    return Path(found).parent if found else None


@contextmanager
def postgres():
    """Yields the URL of an empty database."""
    if not (folder := programs()):
        raise SystemExit("PostgreSQL is missing: apt-get install postgresql")
    user = "postgres" if os.geteuid() == 0 else None  # it refuses to run as root
    port, password = free_port(), secrets.token_hex(16)
    with tempfile.TemporaryDirectory(prefix="morphloom-postgres-") as home:
        Path(home, "password").write_text(password)
        if user:
            for path in (home, Path(home, "password")):
                shutil.chown(path, user)

        def run(program, *arguments):
            command = [folder / program, "-D", "data", *arguments]
            subprocess.run(command, cwd=home, user=user, check=True, stdout=subprocess.DEVNULL)

        access = ["--username=morphloom", "--pwfile=password", "--auth=scram-sha-256"]
        run("initdb", *access, "--encoding=UTF8", "--locale=C.UTF-8", "--no-sync")
        options = f"-h 127.0.0.1 -p {port} -k '' -c fsync=off -c full_page_writes=off -c jit=off"
        run("pg_ctl", "-l", "log", "-o", options, "start")
        try:
            yield f"postgres://morphloom:{password}@127.0.0.1:{port}/postgres"
        finally:
            run("pg_ctl", "-m", "immediate", "stop")


if __name__ == "__main__":
    with postgres() as url:
        status = subprocess.call(sys.argv[1:], env={**os.environ, "TEST_DATABASE_URL": url})
    sys.exit(status)
