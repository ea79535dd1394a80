"""Which near misses are worth a speaker's time, and which of them first."""

from collections.abc import Iterable
from dataclasses import replace

from analyzers.diagnostics.coverage import Report
from analyzers.diagnostics.diagnosis import Diagnosis

LIKELY = 0.5  # the least chance of a near miss that is put as a question


def sifted(report: Report, least: float = LIKELY) -> Report:
    """With only the near misses that have this chance."""
    rejected = (
        replace(word, near_misses=tuple(m for m in word.near_misses if m.chance >= least))
        for word in report.rejected
    )
    return replace(report, rejected=tuple(rejected))


def mended_tokens(diagnoses: Iterable[Diagnosis]) -> dict[str, float]:
    """For each word, how many tokens a question about it can be expected to mend.

    One example of a change may teach it for all the words that show it.
    """
    found = {}
    for each in diagnoses:
        tokens = sum(case.count * case.near_miss.chance for case in each.cases)
        for case in each.cases:
            chance = case.near_miss.chance
            others = tokens - case.count * chance if case is each.example else 0
            found[case.word] = round(chance * (case.count + others), 3)
    return found
