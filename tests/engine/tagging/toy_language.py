"""An invented language. A noun in -a is the subject before the verb, and the object after it."""

import random

from analyzers.tagging.words import Analysis, Word

NOUNS = ["kot", "lis", "mur", "dab", "sen", "pik", "wor", "gaz", "hum", "rep", "tal", "fig"]
VERBS = ["bal", "nos", "zik", "mer"]
NOM, ACC, GEN = (("N", case, "SG") for case in ("NOM", "ACC", "GEN"))


def noun(stem, tag, ending="a"):
    tags = {"a": (NOM, ACC), "u": (GEN,), "on": (NOM,), "em": (ACC,)}[ending]
    return Word(
        stem + ending, tuple(Analysis(stem, each) for each in tags), (), Analysis(stem, tag)
    )


def plain(form, lemma, *tag):
    return Word(form, (Analysis(lemma, tag),), (), Analysis(lemma, tag))


def sentences(count, nouns=NOUNS, seed=0):
    chance = random.Random(seed)
    made = []
    for _ in range(count):
        verb = chance.choice(VERBS)
        words = [
            noun(chance.choice(nouns), NOM, chance.choice(["a", "on"])),
            plain(f"{verb}it", f"{verb}ar", "V", "PRS"),
            noun(chance.choice(nouns), ACC, chance.choice(["a", "em"])),
        ]
        owner = [noun(chance.choice(nouns), GEN, "u")] * chance.randint(0, 1)
        made.append([*words, *owner, plain(".", ".", "PUNCT")])
    return made


def without(text, *fields):
    empty = {field: Word._field_defaults[field] for field in fields}
    return [[word._replace(**empty) for word in sentence] for sentence in text]


def choices(text):
    return [[word.chosen for word in sentence] for sentence in text]
