"""`morphloom serve`: migrate, then run the web app and a worker."""

import argparse
import gc
import multiprocessing
import os
import signal
import socket
import sys
import threading
from contextlib import nullcontext

from waitress.server import create_server

from analyzers.errors import MorphloomError
from elicit.cli import worker
from elicit.cli._site import add_data_argument, database_errors, require_secret_key, start_django

_EVERY_ADDRESS = ("0.0.0.0", "::")
_LARGEST_REQUEST = 2**30
# Requests that are waiting for a learner must not shut out the others.
_THREADS = 24


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_data_argument(parser)
    parser.add_argument(
        "--host", default="127.0.0.1", help="the address to listen on (default: this computer only)"
    )
    parser.add_argument("--port", type=int, default=8000, metavar="N", help="default: 8000")
    parser.add_argument(
        "--no-worker", action="store_true", help="leave the jobs to `morphloom worker`"
    )


def run(args: argparse.Namespace) -> None:
    listener = _listen(args.host, args.port)
    host = f"[{args.host}]" if ":" in args.host else args.host
    everywhere = args.host in _EVERY_ADDRESS
    os.environ.setdefault("MORPHLOOM_HOSTS", "*" if everywhere else host)
    start_django(args.data)
    require_secret_key()
    _migrate()
    from elicit import learners
    from elicit.wsgi import application

    _warm_up()
    server = create_server(
        application,
        sockets=[listener],
        threads=_THREADS,
        connection_limit=500,  # a browser holds up to six
        max_request_body_size=_LARGEST_REQUEST,
        clear_untrusted_proxy_headers=False,  # MORPHLOOM_HTTPS decides whether they are read
    )
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())
    with nullcontext() if args.no_worker else _Worker(), learners.running():
        _announce(f"http://{'localhost' if everywhere else host}:{listener.getsockname()[1]}")
        server.run()  # until SystemExit or Ctrl+C


def _listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family)
    except (OSError, OverflowError) as error:
        reason = os.strerror(number) if (number := getattr(error, "errno", 0) or 0) > 0 else error
        raise MorphloomError(
            f"Cannot listen on {host}, port {port} ({reason}). Choose another --port or --host."
        ) from error


def _migrate() -> None:
    from django.core.management import call_command

    with database_errors():
        call_command("migrate", verbosity=0, interactive=False)


def _warm_up() -> None:
    from django.urls import reverse

    reverse("home")  # imports every view, which the first visitor would otherwise wait for
    gc.freeze()  # the collector need not look at all that again
    # A save gives up the interpreter at each query. By default it then waits 5 ms for any other.
    sys.setswitchinterval(0.0005)


def _announce(site: str) -> None:
    from django.conf import settings

    from elicit.team.account_views import welcome_path

    print(f"Morphloom is running at {site}/ (Ctrl+C stops it).")
    print(f"Your data is in {'PostgreSQL' if settings.DATABASE_URL else settings.DATA}")
    if path := welcome_path():
        print(f"\nOpen this link to create your account. It works once.\n\n    {site}{path}\n")
    sys.stdout.flush()


class _Worker:
    """A worker process that is started again if it dies."""

    def __enter__(self) -> None:
        self._stopping = threading.Event()
        self._start()
        self._keeper = threading.Thread(target=self._keep)
        self._keeper.start()

    def __exit__(self, *_: object) -> None:
        self._stopping.set()
        self._keeper.join()
        self._process.terminate()
        self._process.join(10)
        self._process.kill()

    def _start(self) -> None:
        self._process = multiprocessing.get_context("spawn").Process(
            target=worker.work, args=(None,)
        )
        self._process.start()

    def _keep(self) -> None:
        while not self._stopping.wait(2):
            if not self._process.is_alive():
                self._start()
