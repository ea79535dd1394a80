"""What was understood of a file, as JSON for its page."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import asdict, replace
from typing import Any

from analyzers.formats.common.options import (
    AmbiguityError,
    Field,
    Options,
    Reading,
    Role,
    SheetLayout,
)
from analyzers.formats.sources import FORMATS
from analyzers.grammar.description import Lexeme
from analyzers.grammar.merge import Merge
from analyzers.grammar.texts import words_of

Preview = dict[str, Any]

_SAMPLE_WORDS = 8
_SAMPLE_FORMS = 3
_SAMPLE_DISAGREEMENTS = 20
_SAMPLE_SENTENCES = 3
_SAMPLE_TOKENS = 20
_MOST_FIELDS = 300


def load_options(stored: dict[str, Any]) -> Options:
    layouts = tuple(
        SheetLayout(layout["sheet"], tuple(map(Role, layout["roles"])), layout["header"])
        for layout in stored.get("layouts", ())
    )
    roles = tuple(map(Role, stored.get("roles", ())))
    pairs: dict[str, Any] = {
        name: tuple(map(tuple, stored.get(name, ()))) for name in ("fields", "classes", "tiers")
    }
    return replace(Options(**stored), roles=roles, layouts=layouts, **pairs)


def of_ambiguity(error: AmbiguityError, options: Options) -> Preview:
    choices = [
        {"label": c.label, "lines": c.preview, "options": asdict(replace(options, **c.settings))}
        for c in error.choices
    ]
    return {"question": error.question, "choices": choices}


def of_reading(reading: Reading, merged: Merge) -> Preview:
    """`merged` is the file added to the project, with the project's own answers kept."""
    words = reading.description.lexemes
    inflected = tuple(word for word in words if any(a.forms for a in word.answers))
    shown = inflected if len(inflected) >= _SAMPLE_WORDS else words
    sizes = Counter(word.word_class for word in words)
    problems = sorted(reading.problems, key=lambda problem: (not problem.mistake, problem.line))
    conflicts = [item for item in merged.disagreements if item.subject == "forms"]
    others = [item for item in merged.disagreements if item.subject != "forms"]
    fields, parts = _by_name(reading.fields), _by_name(reading.parts_of_speech)
    return {
        "format": FORMATS[reading.format],
        "counts": reading.counts,
        "news": news(merged),
        "has_effect": merged.changed or bool(conflicts),
        "classes": [(g.label or g.name, sizes[g.name]) for g in reading.description.word_classes],
        "words": list(map(_sample, shown[:: max(1, len(shown) // _SAMPLE_WORDS)][:_SAMPLE_WORDS])),
        "tables": list(map(asdict, reading.tables)),
        "fields": fields[:_MOST_FIELDS],
        "parts_of_speech": parts[:_MOST_FIELDS],
        "more_fields": len(fields[_MOST_FIELDS:] + parts[_MOST_FIELDS:]),
        **_of_texts(reading),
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
        "texts": len(merged.new_texts),
    }


def _of_texts(reading: Reading) -> Preview:
    texts = reading.description.texts
    sentences = [sentence for text in texts for sentence in text.sentences]
    shown = [each for each in sentences if any(word.morphs for word in each.words)] or sentences
    shown = shown[:: max(1, len(shown) // _SAMPLE_SENTENCES)][:_SAMPLE_SENTENCES]
    tiers = [
        tier | {"samples": [s[:80] for s in tier["samples"]]} for tier in map(asdict, reading.tiers)
    ]
    return {
        "texts": len(texts),
        "sentence_count": len(sentences),
        "glossed": sum(word.is_settled for word in words_of(texts)),
        "sentences": [each._replace(words=each.words[:_SAMPLE_TOKENS])._asdict() for each in shown],
        "tiers": tiers,
    }


def _by_name(fields: Iterable[Field]) -> list[dict[str, Any]]:
    """The tables of a package may share a field, and one choice holds for them all."""
    found: dict[str, dict[str, Any]] = {}
    for field in fields:
        found.setdefault(field.name, asdict(field) | {"count": 0})["count"] += field.count
    return list(found.values())


def _sample(word: Lexeme) -> dict[str, Any]:
    forms = [(form, ";".join(answer.cell)) for answer in word.answers for form in answer.forms]
    return {
        "lemma": word.lemma,
        "word_class": word.word_class,
        "gloss": word.gloss,
        "forms": forms[:_SAMPLE_FORMS],
        "more": len(forms[_SAMPLE_FORMS:]),
    }
