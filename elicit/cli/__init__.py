"""The `morphloom` command.

Each command is a module with `add_arguments(parser)` and `run(args)`. Only the chosen one is
imported, so a lookup does not wait for Django or pynini.
"""

import argparse
import importlib
import io
import os
import sys
from collections.abc import Sequence

from analyzers.errors import MorphloomError

COMMANDS = {
    "serve": "run the web app and a worker",
    "build": "learn and compile an analyzer",
    "analyze": "look up words, one a line",
    "generate": "make the forms for analyses, one a line",
    "gloss": "cut a text's words into morphs, and gloss them",
    "ask": "choose the questions whose answers would teach the most",
    "rules": "show each paradigm's affixes and rules",
    "info": "count an analyzer's words, forms and rules",
    "test": "report coverage and near misses on running text",
    "export": "write an analyzer for another tool",
    "convert": "print sources as one table, as they were understood",
    "induce": "learn rules from pairs of lexical and surface forms",
    "acquire": "suggest new words from a text",
    "guesser": "train or apply rules that guess an unknown word's class",
    "segment": "put spaces between the words of a text",
    "tagger": "train or apply a tagger and lemmatizer",
    "worker": "run background jobs for the web app",
    "backup": "save all projects and accounts to one file",
    "restore": "bring a backup into an empty data folder or database",
}


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
    # Our matrices are small, and starting numpy's threads for them takes noticeable time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    args = _parser(words[0] if words else "").parse_args(words)
    try:
        args.run(args)
        sys.stdout.flush()
    except BrokenPipeError:
        # Python flushes standard output again at exit, which would print a complaint.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except KeyboardInterrupt:
        return 130
    except MorphloomError as error:
        print(f"morphloom: {error}", file=sys.stderr)
        return 1
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        print(f"morphloom: {place}{error.strerror or error}", file=sys.stderr)
        return 1
    return 0


def _parser(chosen: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="morphloom", description="Morphological analyzers from a few inflection tables."
    )
    if chosen not in COMMANDS:  # reading the version would slow the start of every lookup
        from importlib.metadata import version

        parser.add_argument("--version", action="version", version=version("morphloom"))
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name in [chosen] if chosen in COMMANDS else COMMANDS:
        command = commands.add_parser(name, help=COMMANDS[name], description=COMMANDS[name])
        if name == chosen:
            module = importlib.import_module(f"elicit.cli.{name}")
            module.add_arguments(command)
            command.set_defaults(run=module.run)
    return parser
