"""Put the real server through faults, on loopback, and count what was lost."""

import argparse
import sys
import tempfile
import traceback
from pathlib import Path

from tests.drill import building, cluster, disk, saving
from tests.drill.report import Report

DRILLS = {
    "kills": saving.killed_server,
    "builds": building.disturbed_builds,
    "disk": disk.full_disk,
    "backup": saving.backup_among_writers,
    "upgrade": saving.upgrade,
    "deletion": saving.deleted_project,
    "postgres": cluster.shared_database,
}


def main():
    parser = argparse.ArgumentParser(
        prog="scripts/drill",
        description=__doc__,
        epilog="drills:\n" + "\n".join(f"  {name:10}{run.__doc__}" for name, run in DRILLS.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("names", nargs="*", metavar="DRILL", help="default: all of them")
    parser.add_argument("--kills", type=int, default=20, help="of the server (default: 20)")
    args = parser.parse_args()
    if args.kills < 1:
        parser.error("--kills must be at least 1")
    names, options = args.names or list(DRILLS), {"kills": {"kills": args.kills}}
    if unknown := set(names) - set(DRILLS):
        parser.error(f"there is no drill called {min(unknown)}")
    report = Report()
    for name in names:
        print(f"{name}: {DRILLS[name].__doc__}", flush=True)
        with tempfile.TemporaryDirectory(prefix="morphloom-drill-") as folder:
            failed, log = report.failed, Path(folder, "log")
            try:
                DRILLS[name](report, Path(folder), **options.get(name, {}))
            except Exception:
                traceback.print_exc()
                report.expect("the drill ran to its end", False)
            if report.failed > failed and log.exists():
                print("The end of the server's log:", *log.read_text().splitlines()[-40:], sep="\n")
    print(f"{report.passed} passed, {report.failed} failed")
    return bool(report.failed)


sys.exit(main())
