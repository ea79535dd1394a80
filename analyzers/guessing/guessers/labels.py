"""Turn a source into a lexicon of forms, each with the labels that a guesser is to predict.

A label is the word class, the paradigm, all the features, one parameter such as gender, or several
of these joined by `+`: *stronie* is `N+FEM` under ("class", "MASC,FEM,NEUT").
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from analyzers import limits
from analyzers.errors import MorphloomError
from analyzers.formats.common.columns import Row
from analyzers.formats.common.decoding import decode
from analyzers.formats.common.delimited import split_rows
from analyzers.formats.common.options import excerpt, mistake
from analyzers.formats.delaf import is_delaf, read_delaf
from analyzers.formats.sources import PACKED, read_sources
from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.description import Description
from analyzers.grammar.model import Grammar
from analyzers.guessing.guessers.guesser import Classes, Lexicon

NONE = "none"
_FORM_HEADINGS = ("form", "word")
_CLASS_HEADINGS = ("class", "label", "pos", "tag", "word class")


class TaggedForm(NamedTuple):
    form: str
    features: tuple[str, ...]  # the word class first
    paradigm: str = ""


def read_lexicon(
    path: Path, labels: Sequence[str] = (), encoding: str | None = None
) -> tuple[Lexicon, Alphabet]:
    """From an analyzer, a DELAF dictionary, rows of form and class, or any source of tables."""
    name = str(path)
    limits.FILE_SIZE.check(path.stat().st_size, name)
    data = path.read_bytes()
    if data.startswith(b"morphloom analyzer"):
        from analyzers.fst.analyzer import Analyzer

        analyzer = Analyzer.from_bytes(data, name)
        labels = _spelled_out(labels, analyzer.description)
        return label_forms(forms_of(analyzer.grammar), labels), analyzer.alphabet
    if not data.startswith((*PACKED, b"<?xml")):
        text = decode(data, name, encoding)
        if is_delaf(text):
            forms = (TaggedForm(each.form, each.features) for each in read_delaf(text, name))
            return label_forms(forms, labels), Alphabet()
        if (pairs := _pairs(text, name)) is not None:
            lexicon = label_forms(pairs, labels or ["features"])
            _check_columns(name, len(lexicon), len(set().union(*set(lexicon.values()))))
            return lexicon, Alphabet()
    description = read_sources([path], encoding)
    labels = _spelled_out(labels, description)
    if "paradigm" in labels and not all(lexeme.paradigm for lexeme in description.lexemes):
        from analyzers.learning import learn

        return label_forms(forms_of(learn(description)), labels), description.alphabet
    lexicon = label_forms(_given_forms(description), labels)
    _check_columns(name, len(lexicon), len(description.lexemes))
    return lexicon, description.alphabet


def _check_columns(name: str, forms: int, others: int) -> None:
    """Where a column of classes was taken for the forms, these are very few."""
    if forms and others > 5 * forms + 2:
        advice = "Give rows of form and class, in that order, or of lemma, form and features."
        raise mistake(name, 0, f"it has only {forms:,} different forms. {advice}")


def forms_of(grammar: Grammar) -> Iterator[TaggedForm]:
    for entry in grammar.entries:
        paradigm = grammar.paradigm(entry.paradigm)
        for cell, forms in grammar.table(entry).items():
            yield from (TaggedForm(form, paradigm.tags(cell), paradigm.name) for form in forms)


def label_forms(forms: Iterable[TaggedForm], labels: Sequence[str] = ()) -> Lexicon:
    labels = labels or ["class"]
    pickers = [_picker(label) for label in labels]
    used: set[int] = set()

    @cache
    def extended(classes: Classes, features: tuple[str, ...], paradigm: str) -> Classes:
        parts = [pick(features, paradigm) for pick in pickers]
        used.update(number for number, part in enumerate(parts) if part)
        return tuple(sorted({*classes, "+".join(parts) if all(parts) else NONE}))

    lexicon: dict[str, Classes] = {}
    for form, features, paradigm in forms:
        lexicon[form] = extended(lexicon.get(form, ()), features, paradigm)
    for number, label in enumerate(labels):
        if lexicon and number not in used:
            raise MorphloomError(
                f"No form of the lexicon has the label {excerpt(label)}. A label is class, "
                "features, paradigm, a parameter's name, or features such as MASC,FEM,NEUT."
            )
    return lexicon


def _picker(label: str) -> Callable[[tuple[str, ...], str], str]:
    if label == "class":
        return lambda features, _: features[0]
    if label == "features":
        return lambda features, _: ";".join(features)
    if label == "paradigm":
        return lambda _, paradigm: paradigm
    values = [value.strip() for value in label.split(",")]
    return lambda features, _: ";".join(value for value in values if value in features)


def _spelled_out(labels: Sequence[str], description: Description) -> list[str]:
    """With each parameter's name replaced by its values."""
    values: dict[str, dict[str, None]] = {}
    for word_class in description.word_classes:
        for parameter in word_class.parameters:
            values.setdefault(parameter.name.lower(), {}).update(dict.fromkeys(parameter.values))
    for reserved in ("class", "features", "paradigm"):
        values.pop(reserved, None)
    return [",".join(values.get(label.lower(), [label])) for label in labels]


def _given_forms(description: Description) -> Iterator[TaggedForm]:
    fixed = {plan.name: plan.features for plan in description.paradigms}
    for lexeme in description.lexemes:
        features = fixed.get(lexeme.paradigm, ())
        if not lexeme.evidence and lexeme.word_class:
            yield TaggedForm(lexeme.lemma, (lexeme.word_class, *features), lexeme.paradigm)
        for cell, forms in lexeme.evidence.items():
            tags = (*cell[:1], *features, *cell[1:])
            yield from (TaggedForm(form, tags, lexeme.paradigm) for form in forms)


def _pairs(text: str, name: str) -> Iterator[TaggedForm] | None:
    """The rows of a table of two columns, or None for any other text."""
    if text.lstrip()[:1] in ("<", "\\") or "morphloom description" in text[:2000]:
        return None
    rows, _ = split_rows(text, name)
    sample = list(islice(rows, 200))
    if 2 * sum(len(texts) == 2 for _, texts in sample) <= len(sample):
        return None
    for at, (_, texts) in enumerate(sample[:20]):
        if texts[0].lower() in _FORM_HEADINGS and texts[-1].lower() in _CLASS_HEADINGS:
            sample = sample[at + 1 :]
            break
    return _checked(chain(sample, rows), name)


def _checked(rows: Iterable[Row], name: str) -> Iterator[TaggedForm]:
    split = cache(lambda label: tuple(label.split(";")))
    for line, texts in rows:
        if len(texts) != 2 or not texts[0] or "\n" in texts[0] + texts[1]:
            raise mistake(
                name, line, "expected a form, a tab and one class, as on the other lines."
            )
        if len(texts[0]) > limits.WORD_LENGTH.most:
            raise limits.WORD_LENGTH.error(name, line)
        yield TaggedForm(texts[0], split(texts[1]))
