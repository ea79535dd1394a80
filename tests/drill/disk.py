"""The drill for a full disk: a real one, where a user may mount a small file system privately."""

import resource
import shutil
import subprocess
import sys
import uuid
from contextlib import contextmanager, suppress
from pathlib import Path

from tests.drill.client import Client
from tests.drill.crowd import Person, audit, audit_recordings
from tests.drill.report import Report
from tests.drill.saving import check_answers, words_of
from tests.drill.site import ROOT, Site, family

_MOUNT = 'mount -t tmpfs -o size=16m disk "$0" && exec "$@"'


def full_disk(report, folder):
    """The disk fills up, and is cleared again."""
    (folder / "disk").mkdir()
    mounted = ["unshare", "--map-root-user", "--mount", "sh", "-c", _MOUNT, folder / "disk"]
    if (
        not shutil.which("unshare")
        or subprocess.run([*mounted, "true"], capture_output=True).returncode
    ):
        return fill_and_clear(report, folder)
    status = subprocess.call([*mounted, sys.executable, "-m", __name__, folder], cwd=ROOT)
    report.expect("all of the above", status == 0)


@contextmanager
def no_room(site, server, on_small_disk):
    if on_small_disk:
        ballast = site.data / "ballast"
        with suppress(OSError), ballast.open("wb", buffering=0) as file:
            for _ in range(2**13):
                file.write(bytes(4096))
        yield
        ballast.unlink()
        return
    for process in family(server):
        process.rlimit(resource.RLIMIT_FSIZE, (0, resource.RLIM_INFINITY))
    yield
    for process in family(server):
        process.rlimit(resource.RLIMIT_FSIZE, (resource.RLIM_INFINITY,) * 2)


def fill_and_clear(report, folder):
    on_small_disk = (folder / "disk").is_mount()
    report.count("the disk", "16 MB, filled" if on_small_disk else "imitated by a file size limit")
    with Site(folder / "disk/data", folder / "log") as site:
        project = int(site.seed(1, 0))
        server = site.serve()
        client, [word], acknowledged = Client(site.port, "person0"), words_of(site, project, 1), {}
        person, sound = Person(client, project, word), uuid.uuid4().hex
        site.wait_until_idle()
        with no_room(site, server, on_small_disk):
            for _ in range(200):  # the first few may fit in space that SQLite already has
                request_id = uuid.uuid4().hex
                response = client.answer(project, word, "telefonu", request_id)
                if response.status != 200:
                    break
                acknowledged[request_id] = word, "telefonu"
            report.expect("the status of the save", response.status, 507)
            report.expect("the person is told", "not saved" in response.text)
            report.expect("the status of a recording", person.recordings(sound)[0].status, 507)
            page = client.send(f"/projects/{project}/words/{word}/")
            report.expect("the status of a page", page.status, 200)
            report.expect("the last analyzer works", bool(client.analyzer(project).analyze("grób")))
        absent, _ = audit(site, {request_id: (word, "telefonu")})
        report.expect("the refused answer is absent", absent == 1)
        retried = client.answer(project, word, "telefoniu", request_id)
        report.expect("the status of the save, with room again", retried.status, 200)
        check_answers(report, site, acknowledged | {request_id: (word, "telefoniu")})
        person.recordings(sound)
        report.expect("the recording, sent again", audit_recordings(site, {sound: word}) == (0, 0))
        site.wait_until_idle()
        report.expect("builds go on", bool(client.analyzer(project).analyze("telefoniu")))
        report.expect("the database's own check", site.value("PRAGMA integrity_check"), "ok")


if __name__ == "__main__":
    fill_and_clear(report := Report(), Path(sys.argv[1]))
    sys.exit(bool(report.failed))
