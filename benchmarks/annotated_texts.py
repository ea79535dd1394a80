"""Texts whose true analyses are known, each with what a project might know of its language."""

import random
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from workloads import Rows, dictionary

Token = tuple[str, str, str]  # lemma, form, features

WITHOUT_TEXT = ("spanish", "turkish", "russian", "latin", "quechua", "armenian")


class Trial(NamedTuple):
    language: str
    size: str
    source: Rows
    text: str
    truth: dict[str, set[frozenset[str]]]  # by form: the lemma with its features


def trials(data: Path) -> Iterator[Trial]:
    for language in ("basque", "hungarian", "north-sami"):
        given, listed, tokens = (
            _read(data / "running" / language / f"{name}.tsv")
            for name in ("given", "lexicon", "tokens")
        )
        # The other half of the word list than the acceptance check takes.
        yield from _sparse(language, _counted(given), listed[1::2], _counted(tokens))
    yield from _tables("polish", dictionary(data), (data / "texts/polish.txt").read_text("utf-8"))
    nouns = _read(data / "acquire/gold.tsv")
    yield from _tables("german", nouns, (data / "acquire/text.txt").read_text("utf-8"))
    corpora = {"wolof": [_treebank(data / f"tagging/wolof/{p}.conllu") for p in ("train", "test")]}
    for language in ("tsez", "natugu"):
        folder = data / "glossing" / language
        corpora[language] = [_glossed(folder / f"{part}.txt") for part in ("train", "dev")]
    for language, (known, tokens) in corpora.items():
        words = sorted({(lemma, "", cell.split(";")[0]) for lemma, _, cell in known + tokens})
        yield from _sparse(language, Counter(known), [*map(list, words[::2])], Counter(tokens))
    for language in WITHOUT_TEXT:
        rows = _read(data / "completion" / language / "train-200.tsv")
        yield from _tables(language, rows, _drawn(rows))


def _sparse(
    language: str, known: Counter[Token], listed: Rows, tokens: Counter[Token]
) -> Iterator[Trial]:
    """The commonest forms and a word list, as from a corpus and a dictionary."""
    forms = [form for _, form, _ in tokens.elements()]
    random.Random(0).shuffle(forms)
    text = ", ".join(forms)
    common = {lemma for (lemma, _, _), _ in known.most_common(1000)}
    few = [row for row in listed if row[0] in common]
    for size, words in (1000, listed), (200, few):
        given = [[*token, str(count)] for token, count in known.most_common(size)]
        source = [["lemma", "form", "features", "count"], *given, *words]
        yield Trial(language, f"{size} forms", source, text, _truth([*map(list, tokens)]))


def _tables(language: str, rows: Rows, text: str) -> Iterator[Trial]:
    """A few full tables and some more words, as from a speaker. All are words of the text."""
    words = Counter(re.findall(r"\w{4,}", text))
    seen: Counter[tuple[str, str]] = Counter()
    used = [row for row in rows if row[1] in words]
    for lemma, form, word_class in sorted({(r[0], r[1], r[2].split(";")[0]) for r in used}):
        seen[lemma, word_class] += words[form]
    rows = [row for row in rows if (row[0], row[2].split(";")[0]) in seen]
    ranked = [word for word, _ in seen.most_common()]
    for tables, step, most in (1, 2, 100), (2, 1, 30), (3, 5, 150), (5, 3, 300), (30, 2, 1000):
        chosen = ranked[: most * step : step]
        random.Random(tables).shuffle(chosen)
        full = set(chosen[:tables])
        source = [row[:3] for row in rows if (row[0], row[2].split(";")[0]) in full]
        if tables == 3:  # a speaker who is asked for telling forms gives a few of many words
            asked = [row[:3] for row in rows if (row[0], row[2].split(";")[0]) in chosen[3:15]]
            source += random.Random(0).sample(asked, 30)
        source += [[lemma, "", word_class] for lemma, word_class in chosen[tables:]]
        yield Trial(language, f"{tables} tables", source, text, _truth(rows))


def _truth(rows: Rows) -> dict[str, set[frozenset[str]]]:
    found = defaultdict(set)
    for lemma, form, features, *_ in rows:
        found[form].add(frozenset("+".join([lemma, *features.split(";")]).split("+")))
    return found


def _drawn(rows: Rows) -> str:
    """No real text: words and cells are drawn at Zipf's frequencies."""
    chance = random.Random(0)
    ranks = {}
    for column in 0, 2:
        items = sorted({row[column] for row in rows})
        chance.shuffle(items)
        ranks[column] = {item: rank + 2 for rank, item in enumerate(items)}
    rows = [row for row in rows if row[1].isalpha()]
    weights = [1 / (ranks[0][row[0]] * ranks[2][row[2]]) for row in rows]
    return " ".join(row[1] for row in chance.choices(rows, weights, k=3000))


def _read(path: Path) -> Rows:
    return [line.split("\t") for line in path.read_text("utf-8").splitlines() if line]


def _counted(rows: Rows) -> Counter[Token]:
    return Counter({(lemma, form, cell): int(count) for lemma, form, cell, count in rows})


def _treebank(path: Path) -> list[Token]:
    words = [row for row in _read(path) if row[0].isdecimal() and row[1].isalpha()]
    return [
        (
            lemma,
            form if tag == "PROPN" else form.lower(),
            ";".join([tag, *features.split("|")]).removesuffix(";_"),
        )
        for _, form, lemma, tag, _, features, *_ in words
    ]


def _glossed(path: Path) -> list[Token]:
    """A word's lemma is its one morph with a gloss in small letters; the others are features."""
    tokens = []
    for block in path.read_text("utf-8").split("\n\n"):
        lines = {line[1]: line.split()[1:] for line in block.splitlines() if line}
        if not lines or len({len(lines[tier]) for tier in "tmg"}) > 1:
            continue
        for word, cut, glossed in zip(lines["t"], lines["m"], lines["g"], strict=True):
            morphs = list(zip(re.split("[-=]", cut), re.split("[-=]", glossed), strict=False))
            stems = [morph for morph, gloss in morphs if gloss.islower()]
            features = [gloss for _, gloss in morphs if gloss and not gloss.islower()]
            if len(stems) == 1 and (form := word.strip('.,:;!?"“”').lower()).isalpha():
                tokens.append((stems[0].lower(), form, ";".join(["X", *features])))
    return tokens
