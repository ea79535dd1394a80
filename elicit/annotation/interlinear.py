"""A sentence as lines: word, morphemes, lemma, gloss and features."""

import json
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from analyzers.fst.analyzer import Analyzer
from analyzers.fst.glossing import Glossed
from analyzers.tagging.words import Analysis
from analyzers.text.sentences import Span
from analyzers.text.spelling import Speller
from elicit.annotation.choices import choices_in
from elicit.annotation.models import Choice, Sentence, Token
from elicit.core.table_layout import Names
from elicit.models import Project, Text

NO_ANALYSIS = Analysis("", ())


class Glosses:
    """The project's glosses as they are now, of these lemmas or of all."""

    def __init__(self, project: Project, lemmas: Iterable[str] | None = None) -> None:
        rows = project.lexemes.exclude(gloss="")
        if lemmas is not None:
            rows = rows.filter(lemma__in=set(lemmas))
        self._glosses = defaultdict(list)
        for lemma, word_class, gloss in rows.values_list("lemma", "word_class__name", "gloss"):
            self._glosses[lemma].append((word_class, gloss))

    def of(self, analysis: Analysis) -> str:
        """Homonyms that inflect alike have one analysis, and so it has all their glosses."""
        found = self._glosses.get(analysis.lemma, ())
        return " / ".join(gloss for word_class, gloss in found if word_class in analysis.features)


@dataclass(frozen=True)
class Option:
    analysis: Analysis
    morphemes: Glossed | None
    gloss: str
    label: str  # the features in plain words
    percent: int | None

    @property
    def value(self) -> str:
        return json.dumps(self.analysis, ensure_ascii=False)


@dataclass(frozen=True)
class Column:
    span: Span
    form: str
    options: list[Option]
    shown: Option
    is_chosen: bool
    doubt: str  # where nobody chose: "guessed", "suggested", or "" if there is one analysis

    @property
    def is_sign(self) -> bool:
        return not self.doubt and self.shown.analysis.features == ("PUNCT",)


def interlinear(
    text: Text, sentences: Sequence[Sentence], analyzer: Analyzer
) -> list[tuple[Sentence, list[Column]]]:
    if not sentences:
        return []
    chosen = choices_in(text, Span(sentences[0].start, sentences[-1].end))
    tokens = [sentence.tokens for sentence in sentences]
    lemmas = [each.lemma for row in tokens for token in row for each in token.ranked]
    glosses = Glosses(text.project, [*lemmas, *(choice.lemma for choice in chosen.values())])
    classes = {row.name: (str(row), Names(row.value)) for row in text.project.word_classes.all()}

    def option(form: str, analysis: Analysis, chance: float | None) -> Option:
        label = ""
        if name := next((each for each in analysis.features if each in classes), None):
            title, names = classes[name]
            rest = names.features([each for each in analysis.features if each != name])
            label = f"{title}, {rest}" if rest else title
        percent = None if chance is None else round(100 * chance)
        morphemes = _morphemes(analyzer, form, analysis)
        return Option(analysis, morphemes, glosses.of(analysis), label, percent)

    def column(token: Token, choice: Choice | None) -> Column:
        form = text.body[token.span.start : token.span.end]
        analyses = [*token.ranked, *([choice.analysis] if choice else [])]
        weighed = token.ranked if token.is_doubtful and not choice else {}
        listed = [each for each in dict.fromkeys(analyses) if each != NO_ANALYSIS]
        options = {each: option(form, each, weighed.get(each)) for each in [*listed, NO_ANALYSIS]}
        shown = options[choice.analysis] if choice else next(iter(options.values()))
        doubt = "guessed" if not token.is_known else "suggested" if token.is_doubtful else ""
        return Column(token.span, form, list(options.values()), shown, bool(choice), doubt)

    return [
        (sentence, [column(token, chosen.get(token.span)) for token in row])
        for sentence, row in zip(sentences, tokens, strict=True)
    ]


def _morphemes(analyzer: Analyzer, form: str, analysis: Analysis) -> Glossed | None:
    wanted = analysis.lemma, analysis.features
    return next((each for each in _cutter(analyzer)(form) if each.reading == wanted), None)


@lru_cache(maxsize=2)
def _cutter(analyzer: Analyzer) -> Callable[[str], list[Glossed]]:
    speller = Speller(analyzer)

    @lru_cache(maxsize=2000)
    def cuts(form: str) -> list[Glossed]:
        return [each for own in speller.forms(form) for each in analyzer.morphemes(own)]

    return cuts
