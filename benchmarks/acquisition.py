"""Measure the suggestions from a German text against a reference dictionary.

    python benchmarks/acquisition.py DATA [--held-back]

DATA holds acquire/known.tsv, acquire/text.txt and acquire/gold.tsv. A suggestion is judged if it
covers an unknown form of a reference noun. Its table is right if it has only the reference's forms.

With --held-back the reference is not opened. The known words that the text has are left out of the
lexicon, half at a time, and judged against their own tables. Tune on this.
"""

import re
import sys
import time
from collections import defaultdict
from dataclasses import replace
from pathlib import Path

from analyzers.building import build
from analyzers.formats.sources import read_sources
from analyzers.guessing.acquisition import Suggestion, suggest
from analyzers.guessing.reasons import Basis


def main(folder: Path) -> None:
    analyzer = build(read_sources([folder / "known.tsv"]))
    text = (folder / "text.txt").read_text("utf-8")
    gold: dict[str, dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
    nouns = set()
    for line in (folder / "gold.tsv").read_text("utf-8").splitlines():
        lemma, form, features = line.split("\t")
        gold[lemma][features].add(form)
        nouns.add(form)
    unknown = {word for word in nouns & set(re.findall(r"\w+", text)) if not analyzer.analyze(word)}
    start = time.process_time()
    found = suggest(analyzer, text)
    print(f"{len(found):,} suggestions in {time.process_time() - start:.0f} s of CPU")

    def covers(each: Suggestion) -> set[str]:
        return unknown & {form for forms in each.table.values() for form in forms}

    def is_right(each: Suggestion) -> bool:
        table = {";".join(cell): set(forms) for cell, forms in each.table.items()}
        return all(set() < table.get(c, set()) <= forms for c, forms in gold[each.lemma].items())

    judged = list(filter(covers, found))
    covered = set().union(*map(covers, judged))
    print(f"{len(covered) / len(unknown):.1%} of {len(unknown):,} unknown noun forms covered")
    parts = {"all": judged, "confident": [each for each in judged if each.confident]}
    parts |= {basis: [each for each in judged if each.reason.basis == basis] for basis in Basis}
    print("| Suggestions | Share | Citation form right | Table right, of those |")
    for name, part in parts.items():
        named = [each for each in part if each.lemma in gold]
        print(
            f"| {name} | {len(part) / len(judged):.1%} | {len(named) / max(len(part), 1):.1%} "
            f"| {sum(map(is_right, named)) / max(len(named), 1):.1%} |"
        )


def held_back(folder: Path) -> None:
    known, text = read_sources([folder / "known.tsv"]), (folder / "text.txt").read_text("utf-8")
    words = set(re.findall(r"\w+", text))
    in_text = [w for w in known.lexemes if any(words.intersection(a.forms) for a in w.answers)]
    verdicts = []
    for half in (in_text[::2], in_text[1::2]):
        tables = {word.lemma: word.evidence for word in half}
        rest = tuple(word for word in known.lexemes if word.lemma not in tables)
        for each in suggest(build(replace(known, lexemes=rest)), text):
            if table := tables.get(each.lemma):
                right = (set() < {*each.table.get(c, ())} <= {*forms} for c, forms in table.items())
                verdicts.append(all(right))
    print(f"{len(verdicts)} of {len(in_text)} words found, {sum(verdicts)} with the right table")


if __name__ == "__main__":
    (held_back if "--held-back" in sys.argv else main)(Path(sys.argv[1], "acquire"))
