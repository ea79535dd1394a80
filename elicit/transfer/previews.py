"""What was understood of a file, as JSON for its page."""

from collections import Counter
from dataclasses import asdict, replace
from typing import Any

from analyzers.formats.common.options import AmbiguityError, Options, Reading, Role, SheetLayout
from analyzers.formats.sources import FORMATS
from analyzers.grammar.description import Lexeme
from analyzers.grammar.merge import Merge

Preview = dict[str, Any]

_SAMPLE_WORDS = 8
_SAMPLE_FORMS = 3
_SAMPLE_DISAGREEMENTS = 20


def load_options(stored: dict[str, Any]) -> Options:
    layouts = tuple(
        SheetLayout(layout["sheet"], tuple(map(Role, layout["roles"])), layout["header"])
        for layout in stored.get("layouts", ())
    )
    roles = tuple(map(Role, stored.get("roles", ())))
    return replace(Options(**stored), roles=roles, layouts=layouts)


def of_ambiguity(error: AmbiguityError, options: Options) -> Preview:
    choices = [
        {"label": c.label, "lines": c.preview, "options": asdict(replace(options, **c.settings))}
        for c in error.choices
    ]
    return {"question": error.question, "choices": choices}


def of_reading(reading: Reading, merged: Merge) -> Preview:
    """`merged` is the file added to the project, with the project's own answers kept."""
    words = reading.description.lexemes
    sizes = Counter(word.word_class for word in words)
    problems = sorted(reading.problems, key=lambda problem: (not problem.mistake, problem.line))
    conflicts = [item for item in merged.disagreements if item.subject == "forms"]
    others = [item for item in merged.disagreements if item.subject != "forms"]
    return {
        "format": FORMATS[reading.format],
        "counts": reading.counts,
        "news": news(merged),
        "has_effect": merged.changed or bool(conflicts),
        "classes": [(g.label or g.name, sizes[g.name]) for g in reading.description.word_classes],
        "words": list(map(_sample, words[:: max(1, len(words) // _SAMPLE_WORDS)][:_SAMPLE_WORDS])),
        "tables": list(map(asdict, reading.tables)),
        "problems": list(map(asdict, problems)),
        "mistakes": sum(problem.mistake for problem in problems),
        "conflicts": list(map(asdict, conflicts[:_SAMPLE_DISAGREEMENTS])),
        "conflict_count": len(conflicts),
        "differences": list(map(asdict, others[:_SAMPLE_DISAGREEMENTS])),
        "difference_count": len(others),
    }


def news(merged: Merge) -> dict[str, int]:
    return {
        "words": len(merged.new_words),
        "forms": merged.new_forms,
        "changed": len(merged.changed_words),
    }


def _sample(word: Lexeme) -> dict[str, Any]:
    forms = [(form, ";".join(answer.cell)) for answer in word.answers for form in answer.forms]
    return {
        "lemma": word.lemma,
        "word_class": word.word_class,
        "gloss": word.gloss,
        "forms": forms[:_SAMPLE_FORMS],
        "more": len(forms[_SAMPLE_FORMS:]),
    }
