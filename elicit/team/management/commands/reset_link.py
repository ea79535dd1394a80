from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from elicit.backups.schema import Schema
from elicit.models import User
from elicit.team.resets import RESET_HOURS, reset_path


class Command(BaseCommand):
    help = "Print a link at which someone chooses a new password."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("username")
        parser.add_argument(
            "--site", default="", metavar="URL", help="the address at which people open Morphloom"
        )

    def handle(self, *args: Any, username: str, site: str, **options: Any) -> None:
        if not Schema().applied:
            raise CommandError("There are no accounts here. Check MORPHLOOM_DATA or DATABASE_URL.")
        user = User.objects.filter(username=User.normalize_username(username)).first()
        if user is None:
            names = ", ".join(User.objects.order_by("username").values_list("username", flat=True))
            raise CommandError(f"There is no account “{username}”. The accounts are: {names}")
        self.stdout.write(site.rstrip("/") + reset_path(user, None))
        where = "" if site else " Put the site's address before it."
        self.stderr.write(f"It works once, for {RESET_HOURS} hours.{where}", style_func=str)
