"""Why a word has no analysis, or an analysis no form."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum

from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

from analyzers import limits
from analyzers.diagnostics.diagnosis import changes_in
from analyzers.diagnostics.near_misses import NearMissFinder
from analyzers.diagnostics.search import find_forms
from analyzers.fst.analyzer import Analyzer, Reading
from analyzers.grammar.alphabet import nfc
from analyzers.grammar.description import Cell, LexemeKey
from analyzers.grammar.model import Derivation, Entry, Grammar
from analyzers.grammar.notation import show_rule
from analyzers.grammar.unlisted import excerpt
from analyzers.translation import gettext as _

_SUGGESTIONS = 5
_MOST_CHANGED = 4  # characters; further from its morphemes, a word is not worth deriving


class Cause(StrEnum):
    SPELLING = "spelling"  # it is known with other accents, apostrophes or capitals
    RULE = "rule"  # stem and affixes add up to it, but a rule changes it
    OTHER_FORM = "other form"  # it would be regular, but the word has another form there
    NO_FORM = "no form"  # the word lacks that cell
    NEAR_MISS = "near miss"
    UNKNOWN_LETTER = "unknown letter"
    UNKNOWN_WORD = "unknown word"
    UNKNOWN_FEATURE = "unknown feature"
    NO_CELL = "no cell"  # the features are known, but are not one cell


@dataclass(frozen=True)
class Failure:
    cause: Cause
    message: str
    suggestions: tuple[str, ...] = ()  # queries of the same kind that do work
    lexeme: LexemeKey | None = None
    cell: Cell | None = None
    derivations: tuple[Derivation, ...] = ()  # what the grammar makes of that cell instead


def derivations(analyzer: Analyzer, word: str) -> list[tuple[Reading, Entry, Derivation]]:
    """Each way in which a known form comes about, step by step."""
    grammar, word = analyzer.grammar, nfc(word)
    readings = analyzer.readings(word)
    lemmas = {reading.lemma for reading in readings}
    found = []
    for entry in (entry for entry in grammar.entries if entry.lemma in lemmas):
        paradigm = grammar.paradigm(entry.paradigm)
        own, listed = excerpt(grammar, entry, (paradigm.cell_of(r.features) for r in readings))
        ways = (made for made in own.derive(listed) if made.form == word)
        found += [(Reading(entry.lemma, paradigm.tags(made.cell)), entry, made) for made in ways]
    return found


def why_no_analysis(analyzer: Analyzer, word: str) -> list[Failure]:
    """The reasons, most telling first. There are none only if the word is known."""
    word = nfc(word)
    if analyzer.analyze(word):
        return []
    limits.WORD_LENGTH.check(len(word), _("The word"))
    found = []
    if spellings := tuple(find_forms(analyzer, word)[:_SUGGESTIONS]):
        message = _("It is known in another spelling: %s.") % ", ".join(spellings)
        found.append(Failure(Cause.SPELLING, message, spellings))
    found += list(_blocked(analyzer.grammar, word))[:_SUGGESTIONS]
    if found:
        return found
    known = set(map(chr, analyzer.lookup.automaton.characters.tolist()))
    if strange := [c for c in dict.fromkeys(analyzer.alphabet.lower(word)) if c not in known]:
        listing = ", ".join(f"“{character}”" for character in strange)
        found.append(Failure(Cause.UNKNOWN_LETTER, _("No known form has %s.") % listing))
    for miss in NearMissFinder(analyzer, {word: 1}).find(_SUGGESTIONS)[0]:
        message = _("It would be %(analysis)s, now %(form)s, if %(changes)s.") % {
            "analysis": miss.analysis,
            "form": miss.form,
            "changes": _(" and ").join(map(str, changes_in(miss, analyzer.alphabet))),
        }
        entry = analyzer.grammar.entry(miss.lexeme)
        made = _in_cell(analyzer.grammar, entry, miss.cell) if entry else ()
        found.append(Failure(Cause.NEAR_MISS, message, (miss.form,), miss.lexeme, miss.cell, made))
    message = _("No word of the lexicon has this form. It may be a word to add.")
    return [*found, Failure(Cause.UNKNOWN_WORD, message)]


def why_no_form(analyzer: Analyzer, analysis: str) -> list[Failure]:
    """The reasons, one for each homonym. There are none only if the analysis has a form."""
    analysis, grammar = nfc(analysis), analyzer.grammar
    if analyzer.generate(analysis):
        return []
    entries = [entry for entry in grammar.entries if f"{analysis}+".startswith(f"{entry.lemma}+")]
    longest = max((len(entry.lemma) for entry in entries), default=0)
    parts = analysis[longest:].split("+")[1:]
    found = [_no_cell(grammar, e, parts) for e in entries if len(e.lemma) == longest]
    return found or [_no_lemma(analyzer, analysis.partition("+")[0], parts)]


def _blocked(grammar: Grammar, word: str) -> Iterator[Failure]:
    """Cells in which a stem and its affixes lead to the word, before the rules or after them."""
    for entry in grammar.entries:
        # Rules may have changed the stem's end; half of it is enough to be worth deriving.
        stems = [s.text for s in entry.stems if s.text[: (len(s.text) + 1) // 2] in word]
        paradigm = grammar.paradigm(entry.paradigm)
        for stem, slot in ((stem, slot) for stem in stems for slot in paradigm.slots):
            plain = nfc(slot.prefix + stem + slot.suffix)
            if Levenshtein.distance(plain, word) > _MOST_CHANGED:
                continue
            if word not in (plain, grammar.inflect(paradigm, stem, slot)):
                continue
            made = _in_cell(grammar, entry, slot.cell)
            forms = tuple(dict.fromkeys(derivation.form for derivation in made))
            facts = {"analysis": str(Reading(entry.lemma, paradigm.tags(slot.cell)))}
            if own := next((d for d in made if (d.stem, d.slot) == (stem, slot)), None):
                rules = _(" and ").join(show_rule(step[0], grammar.alphabet) for step in own.steps)
                facts |= {"morphemes": own.lexical, "form": own.form, "rules": rules}
                cause = Cause.RULE
                message = _("%(morphemes)s (%(analysis)s) becomes %(form)s by %(rules)s.")
            elif made:
                facts["forms"] = _(" or ").join(forms)
                cause = Cause.OTHER_FORM
                message = _("It would be a regular %(analysis)s, but that is %(forms)s.")
            else:
                cause = Cause.NO_FORM
                message = _("It would be %(analysis)s, but the word lacks that form.")
            yield Failure(cause, message % facts, forms, entry.key, slot.cell, made)


def _in_cell(grammar: Grammar, entry: Entry, cell: Cell) -> tuple[Derivation, ...]:
    return tuple(made for made in grammar.derive(entry) if made.cell == cell)


def _no_cell(grammar: Grammar, entry: Entry, given: list[str]) -> Failure:
    paradigm = grammar.paradigm(entry.paradigm)
    existing = grammar.table(entry)
    cells = dict.fromkeys([*(slot.cell for slot in paradigm.slots), *existing])
    parts = {cell: "+".join(paradigm.tags(cell)).split("+") for cell in cells}
    closest = sorted(existing, key=lambda cell: len(set(parts[cell]) ^ set(given)))
    others = tuple(str(Reading(entry.lemma, paradigm.tags(c))) for c in closest[:_SUGGESTIONS])
    for cell in cells:
        if sorted(parts[cell]) == sorted(given):
            message = _("%s lacks this form: an answer or a constraint rules it out.") % entry.lemma
            return Failure(Cause.NO_FORM, message, others, entry.key, cell)
    known = {feature for features in parts.values() for feature in features}
    if unknown := [feature for feature in given if feature not in known]:
        message = _("The paradigm %(paradigm)s has no form marked %(features)s.") % {
            "paradigm": paradigm.name,
            "features": ", ".join(unknown),
        }
        return Failure(Cause.UNKNOWN_FEATURE, message, others, entry.key)
    if any(set(given) < set(features) for features in parts.values()):
        message = _("These features are too few to pick one form.")
    else:
        message = _("These features do not occur together.")
    return Failure(Cause.NO_CELL, message, others, entry.key)


def _no_lemma(analyzer: Analyzer, lemma: str, features: list[str]) -> Failure:
    lemmas = [r.lemma for form in find_forms(analyzer, lemma) for r in analyzer.readings(form)]
    every = [entry.lemma for entry in analyzer.grammar.entries]
    near = process.extract(lemma, every, scorer=Levenshtein.distance, score_cutoff=2)
    tried = ("+".join([other, *features]) for other in [*lemmas, *(match[0] for match in near)])
    working = tuple(filter(analyzer.generate, dict.fromkeys(tried)))[:_SUGGESTIONS]
    message = _("The lexicon has no citation form “%s”.") % lemma
    return Failure(Cause.UNKNOWN_WORD, message, working)
