"""Fill an installation for a drill or a benchmark, and print the new projects' numbers.

Usage: python -m tests.drill.seed PEOPLE PROJECT...

The people are person0, person1 and so on. A project is a source file, or else a number: the Polish
example with that many invented words added.
"""

import random
import sys
from dataclasses import replace
from pathlib import Path

import django
from django.core.management import call_command

from analyzers.formats.sources import read_sources
from analyzers.grammar.description import Lexeme
from tests.drill.client import PASSWORD


def invented_words(count):
    chance, words = random.Random(count), set()
    while len(words) < count:
        syllables = [chance.choice("bdgklmnprstwz") + chance.choice("aeiouy") for _ in range(4)]
        words.add("".join(syllables) + chance.choice("nmt"))
    return tuple(Lexeme(word, "N", "telefon") for word in sorted(words))


def main(count, *projects):
    django.setup()
    from django.contrib.auth.hashers import make_password

    from elicit.core.bulk import store
    from elicit.core.description import describe
    from elicit.core.projects import create_project
    from elicit.models import User
    from elicit.projects.example import open_example

    call_command("migrate", verbosity=0)
    password = {"password": make_password(PASSWORD)}
    owner, *others = [
        User.objects.get_or_create(username=f"person{n}", defaults=password)[0]
        for n in range(int(count))
    ]
    for given in projects:
        if given.isdecimal():
            project = open_example(owner)
            words = invented_words(int(given))
            description = replace(describe(project), lexemes=words)
        else:
            project, description = create_project(given, owner), read_sources([Path(given)])
        store(project, description, owner)
        for person in others:
            project.memberships.create(user=person, role="speaker")
        print(project.pk)


if __name__ == "__main__":
    main(*sys.argv[1:])
