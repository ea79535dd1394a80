"""Trying a word in either direction, and listing forms, on a built analyzer."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import chain, zip_longest

from analyzers.diagnostics.failures import Cause, Failure, derivations, why_no_analysis, why_no_form
from analyzers.diagnostics.search import find_forms, fold
from analyzers.fst.analyzer import Analyzer, Reading
from analyzers.fst.glossing import Glossed, Glosser
from analyzers.grammar.description import Affix, LexemeKey
from analyzers.grammar.explanation import explain_change
from analyzers.grammar.model import Derivation, Entry, Grammar, StemRule
from analyzers.grammar.morphs import Morph, Role
from analyzers.grammar.notation import show_change
from analyzers.grammar.outline import meta_key
from analyzers.grammar.stem_steps import from_stored_stem
from analyzers.guessing.fallback import Fallback, Guess
from analyzers.text.spelling import Speller
from elicit.core.table_layout import Names
from elicit.models import Answer, Lexeme, Project, cell_key
from elicit.models.answers import EVIDENCE


@dataclass(frozen=True)
class Traced:
    """One form of one word, with how it comes about."""

    grammar: Grammar
    entry: Entry
    made: Derivation
    label: str
    word: Lexeme | None  # None if it was removed after the build
    answer: Answer | None
    glosser: Glosser

    @property
    def analysis(self) -> str:
        return _analysis(self.grammar, self.entry, self.made)

    @property
    def has_extra_stem(self) -> bool:
        return self.start.stem != self.entry.stems[0].text

    @cached_property
    def _stem_steps(self) -> tuple[Derivation, list[tuple[StemRule, str]]]:
        return from_stored_stem(self.grammar, self.entry, self.made)

    @property
    def start(self) -> Derivation:
        """With the stem as it is stored."""
        return self._stem_steps[0]

    @property
    def key(self) -> list[str]:
        """What the capitals in its affixes stand for."""
        slot = self.made.slot
        return meta_key(self.grammar, [slot.prefix, slot.suffix] if slot else [])

    @property
    def affixes(self) -> list[tuple[Affix, str]]:
        """Each with its features."""
        morphemes = self.made.slot.morphemes if self.made.slot else ()
        return [(a, " ".join(f for f in self.made.cell if f in a.features)) for a in morphemes]

    @cached_property
    def cut(self) -> Glossed:
        return self.glosser.gloss_cell(self.entry, self.made.cell, self.made.form)

    @property
    def morphs(self) -> list[tuple[Morph, str]]:
        return list(zip(self.cut.morphs, self.cut.glosses, strict=True))

    @property
    def glossed(self) -> Glossed | None:
        """None for a form that is just its stem."""
        return None if self.cut.morphs == (Morph(self.cut.cut, Role.STEM),) else self.cut

    @property
    def steps(self) -> list[tuple[str, str, StemRule | None, str]]:
        """Each rule in notation and in words, the stem rule if it is one, and what it leaves."""
        steps = [
            *((rule.change, left, rule) for rule, left in self._stem_steps[1]),
            *((rule, left, None) for rule, left in self.made.steps),
        ]
        alphabet, chains = self.grammar.alphabet, self.grammar.chains_affixes
        return [
            (show_change(c, alphabet), explain_change(c, chains), of, left) for c, left, of in steps
        ]


@dataclass(frozen=True)
class Outcome:
    found: list[Traced] = field(default_factory=list)
    failures: list[tuple[Failure, list[Traced]]] = field(default_factory=list)
    guesses: list[tuple[Guess, str]] = field(default_factory=list)
    is_generated: bool = False
    formed: list[Glossed] = field(default_factory=list)  # by a formation, or kept from a text


def try_word(project: Project, analyzer: Analyzer, query: str) -> Outcome:
    """A query with a plus sign is an analysis to generate from, unless it is a known form."""
    grammar, tidy = analyzer.grammar, _tidied(analyzer, query)
    is_analysis = "+" in query and bool(tidy) and not analyzer.analyze(query)
    if is_analysis:
        wanted, forms = sorted(tidy.split("+")), analyzer.generate(tidy)
        pairs = [
            (entry, made)
            for form in forms
            for reading, entry, made in derivations(analyzer, form)
            if sorted(str(reading).split("+")) == wanted
        ]
    else:
        forms = Speller(analyzer).forms(query)
        pairs = [(entry, made) for form in forms for _, entry, made in derivations(analyzer, form)]
    inflected = {_analysis(grammar, *pair) for pair in pairs}
    formed = [
        each
        for form in (forms if grammar.formations or grammar.attested else ())
        for each in analyzer.morphemes(form)
        if str(each.reading) not in inflected
        if not is_analysis or sorted(str(each.reading).split("+")) == wanted
    ]
    if pairs or formed:
        found = _traced(project, grammar, pairs, analyzer.meanings if grammar.attested else {})
        return Outcome(found, is_generated=is_analysis, formed=formed)
    reasons = why_no_form(analyzer, tidy) if is_analysis else why_no_analysis(analyzer, query)
    failures = []
    for reason in reasons:
        entry = grammar.entry(reason.lexeme) if reason.lexeme else None
        instead = [(entry, made) for made in reason.derivations] if entry else []
        failures.append((reason, _traced(project, grammar, instead)))
    misspelt = any(reason.cause == Cause.SPELLING for reason in reasons)
    guesses = [] if is_analysis or misspelt else _fallback(analyzer).guess(query)
    new = (guess for guess in guesses if not analyzer.forms(guess.lemma))
    shown = [(guess, str(Reading(guess.lemma, guess.features))) for guess in new]
    return Outcome([], failures, shown, is_analysis)


def _tidied(analyzer: Analyzer, query: str) -> str:
    """`sad + n + loc +` is `sad+N+LOC`."""
    lemma, *typed = (part.strip() for part in query.rstrip("+ ").split("+"))
    known = features_in(analyzer.grammar) if typed else []
    folded = {feature.casefold(): feature for feature in known}
    return "+".join([lemma, *(f if f in known else folded.get(f.casefold(), f) for f in typed)])


def matching(
    analyzer: Analyzer, query: str, features: Collection[str], paradigm: str
) -> list[Entry]:
    """Words that have the query as a form, then those that have it in their dictionary form."""
    grammar, wanted = analyzer.grammar, set(features)
    fitting = {
        each.name
        for each in grammar.paradigms
        if paradigm in ("", each.name)
        and any(wanted <= set(each.tags(slot.cell)) for slot in each.slots)
    }
    entries = [entry for entry in grammar.entries if entry.paradigm in fitting]
    forms = find_forms(analyzer, query) if query else []
    owners = {reading.lemma for form in forms for reading in analyzer.readings(form)}
    if plain := fold(query):
        entries = [e for e in entries if e.lemma in owners or plain in fold(e.lemma)]
    return sorted(entries, key=lambda entry: (entry.lemma not in owners, entry.lemma.casefold()))


def features_in(grammar: Grammar) -> list[str]:
    """Word classes, fixed features, and then the values of each category side by side."""
    cells = [slot.cell for paradigm in grammar.paradigms for slot in paradigm.slots]
    classes, *categories = list(zip_longest(*cells)) or [()]
    fixed = (feature for paradigm in grammar.paradigms for feature in paradigm.features)
    return list(filter(None, dict.fromkeys(chain(classes, fixed, *categories))))


def forms_of(
    project: Project, grammar: Grammar, entries: Sequence[Entry], features: Collection[str]
) -> list[Traced]:
    pairs = [
        (entry, made)
        for entry in entries
        for made in grammar.derive(entry)
        if set(features) <= set(grammar.paradigm(entry.paradigm).tags(made.cell))
    ]
    return _traced(project, grammar, pairs)


def _analysis(grammar: Grammar, entry: Entry, made: Derivation) -> str:
    return str(Reading(entry.lemma, grammar.paradigm(entry.paradigm).tags(made.cell)))


def _traced(
    project: Project,
    grammar: Grammar,
    pairs: Sequence[tuple[Entry, Derivation]],
    built: Mapping[LexemeKey, str] | None = None,
) -> list[Traced]:
    """The meanings that were `built` are for the stems of glossed texts, which have no rows."""
    if not pairs:
        return []
    names = {row.name: Names(row.value) for row in project.word_classes.all() if row.cells}
    rows = project.lexemes.filter(lemma__in={entry.lemma for entry, _ in pairs})
    words = {row.key: row for row in rows.select_related("word_class")}
    evidence = Answer.objects.filter(lexeme__in=rows, current=True, state__in=EVIDENCE)
    answers = {(a.lexeme_id, a.cell, form): a for a in evidence for form in a.forms}
    meanings = {**(built or {}), **{key: row.gloss for key, row in words.items() if row.gloss}}
    traced, glosser = [], Glosser(replace(grammar, entries=()), meanings)
    for entry, made in pairs:
        word = words.get(entry.key)
        label = names[entry.word_class].cell(made.cell) if entry.word_class in names else ""
        answer = answers.get((word.pk, cell_key(made.cell), made.form)) if word else None
        traced.append(Traced(grammar, entry, made, label, word, answer, glosser))
    return traced


_fallback = lru_cache(maxsize=2)(Fallback)
