"""What the commands that need the web app's data share."""

import argparse
import os
from pathlib import Path


def add_data_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--data",
        type=Path,
        metavar="DIR",
        help="the folder for the database, the secret key and the analyzers "
        "(default: MORPHLOOM_DATA, or your user's data folder)",
    )


def start_django(data: Path | None) -> None:
    """The choice goes through the environment, so that child processes make the same one."""
    import django

    if data is not None:
        os.environ["MORPHLOOM_DATA"] = str(data.resolve())
    os.environ["DJANGO_SETTINGS_MODULE"] = "elicit.settings"
    django.setup()
