"""From a description to a grammar."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.description import Description, Lexeme, LexemeKey, ParadigmPlan, Slot
from analyzers.grammar.inference import infer_classes
from analyzers.grammar.model import Conflict, Entry, Grammar, Paradigm, Stem
from analyzers.learning.assignment import Assigner, Ranking
from analyzers.learning.fitting import Fit, Target
from analyzers.learning.lexicon import Lexicon
from analyzers.learning.paradigms import count_forms, decided, pairs_of
from analyzers.learning.principal_parts import Sharing, stem_groups
from analyzers.learning.sharing import Trial, widened, with_borrowed
from analyzers.learning.word_class import ClassLearner, Draft
from analyzers.progress import Progress, silently
from analyzers.translation import gettext_noop

_RUNNERS_UP = 3


def learn(description: Description, progress: Progress = silently) -> Grammar:
    """Words without a given or confirmed form have no effect on the others."""
    attested: dict[str, list[Lexeme]] = defaultdict(list)
    for lexeme in description.lexemes:
        if count_forms(lexeme):
            attested[lexeme.word_class].append(lexeme)
    alphabet = _alphabet(description, [word for words in attested.values() for word in words])
    drafts: list[Draft] = []
    for word_class in description.word_classes:
        if word_class.cells and (words := attested.get(word_class.name)):
            plans = [plan for plan in description.paradigms if plan.word_class == word_class.name]
            familiar = [learned.rule for draft in drafts for learned in draft.paradigm.rules]
            drafts += ClassLearner(word_class, plans, words, alphabet, progress, familiar).drafts()
    names = _Names(description)
    for draft in drafts:
        if not draft.declared:
            draft.paradigm = replace(draft.paradigm, name=names.new(draft.paradigm.primary))
    _share_rules([draft for draft in drafts if draft.declared], alphabet)
    return _Assembly(description, drafts, alphabet, names).grammar(progress)


def _alphabet(description: Description, attested: Sequence[Lexeme]) -> Alphabet:
    forms = (form for word in attested for answer in word.answers for form in answer.forms)
    lemmas = (lexeme.lemma for lexeme in description.lexemes)
    return infer_classes(description.alphabet, [*(word.lemma for word in attested), *forms], lemmas)


def _share_rules(drafts: Sequence[Draft], alphabet: Alphabet) -> None:
    if not any(draft.paradigm.rules for draft in drafts):
        return
    trials = []
    for draft in drafts:
        pairs = pairs_of(draft.paradigm, draft.members, alphabet)
        trial = Trial(draft.paradigm.rules, pairs, alphabet)
        forbidden = decided(draft.plan, draft.plan.forbidden, alphabet)
        draft.paradigm = widened(draft.paradigm, trial, forbidden)
        trials.append((trial, forbidden))
    own = [draft.paradigm for draft in drafts]
    for draft, (trial, forbidden) in zip(drafts, trials, strict=True):
        draft.paradigm = with_borrowed(draft.paradigm, own, trial, forbidden)


class _Names:
    def __init__(self, description: Description) -> None:
        self._taken = {plan.name for plan in description.paradigms}

    def new(self, wish: str) -> str:
        name, number = wish, 1
        while name in self._taken:
            number += 1
            name = f"{wish} {number}"
        self._taken.add(name)
        return name


class _Assembly:
    """Gives every word its entry, once the paradigms are learned."""

    def __init__(
        self, description: Description, drafts: Sequence[Draft], alphabet: Alphabet, names: _Names
    ) -> None:
        self._description, self._drafts, self._alphabet, self._names = (
            description,
            drafts,
            alphabet,
            names,
        )
        self._lexicons = {d.paradigm.name: Lexicon(d.paradigm, d.plan, alphabet) for d in drafts}
        self._paradigms = {draft.paradigm.name: draft.paradigm for draft in drafts}
        self._entries: dict[LexemeKey, Entry] = {}
        self._conflicts: list[Conflict] = []
        self._word_lists: dict[tuple[str, str], str] = {}

    def grammar(self, progress: Progress) -> Grammar:
        sharing = self._add_attested(progress)
        known = Grammar(
            self._alphabet, tuple(self._paradigms.values()), tuple(self._entries.values())
        )
        assigner = Assigner(known)
        plain = {group.name for group in self._description.word_classes if not group.cells}
        entries, lexemes = [], self._description.lexemes
        for done, lexeme in enumerate(lexemes):
            if not done % 2000:
                progress(gettext_noop("Adding words"), done, len(lexemes))
            if lexeme.word_class in plain:
                entries += [] if lexeme.bound else [self._uninflected(lexeme)]
            elif entry := self._entries.get(lexeme.key):
                entries.append(
                    entry if lexeme.paradigm else self._with_odds(entry, lexeme, assigner)
                )
            elif entry := self._predicted(lexeme, assigner, sharing):
                entries.append(entry)
        return Grammar(
            self._alphabet, tuple(self._paradigms.values()), tuple(entries), tuple(self._conflicts)
        )

    def _add_attested(self, progress: Progress) -> Sharing:
        fits: dict[LexemeKey, Fit] = {}
        changing = {draft.paradigm.word_class for draft in self._drafts if self._alternates(draft)}
        for done, draft in enumerate(self._drafts):
            progress(gettext_noop("Finding stems"), done, len(self._drafts))
            lexicon = self._lexicons[draft.paradigm.name]
            for word in draft.words:
                # Where no answer shows a stem that changes, a guess that one does is a bad guess.
                guesses = word.guesses if word.lexeme.word_class in changing else {}
                fits[word.lexeme.key] = lexicon.fit(word.lexeme, guesses)
        sharing = Sharing(fits.values())
        for draft in self._drafts:
            paradigm, tables = draft.paradigm, []
            lexicon = self._lexicons[paradigm.name]
            for lexeme in draft.members:
                entry = self._entries[lexeme.key] = lexicon.entry(lexeme, fits[lexeme.key], sharing)
                self._conflicts += lexicon.conflicts(lexeme, fits[lexeme.key])
                extra = entry.stems[1:]
                tables.append({paradigm.slots[i].cell: s.text for s in extra for i in s.slots})
            cells = list(dict.fromkeys(slot.cell for slot in paradigm.slots))
            groups = draft.plan.stem_groups or stem_groups(cells, filter(None, tables))
            self._paradigms[paradigm.name] = replace(paradigm, stem_groups=groups)
        return sharing

    def _alternates(self, draft: Draft) -> bool:
        misses = self._lexicons[draft.paradigm.name].misses
        return bool(draft.paradigm.rules) or any(map(misses, draft.members))

    def _predicted(self, lexeme: Lexeme, assigner: Assigner, sharing: Sharing) -> Entry | None:
        named = [(lexeme.paradigm, 1.0)]
        ranking = named if lexeme.paradigm else assigner.rank(lexeme.lemma, lexeme.word_class)
        if not ranking or ranking[0][0] not in self._lexicons:
            return None
        name, confidence = ranking[0]
        lexicon = self._lexicons[name]
        stems = lexicon.stems(lexeme, sharing)
        listed: tuple[Target, ...] = ()
        if not lexeme.stems:
            stems, listed = lexicon.citation_forms(lexeme.lemma, assigner.stems(stems[0], name))
        return Entry(
            lexeme.lemma,
            lexeme.word_class,
            name,
            stems,
            listed,
            lexeme.homonym,
            confidence,
            _rivals(ranking),
        )

    def _with_odds(self, entry: Entry, lexeme: Lexeme, assigner: Assigner) -> Entry:
        """Weigh the paradigms that suit the word's shape by how well they give its known forms."""
        chosen = self._lexicons[entry.paradigm]
        if count_forms(lexeme) >= len({slot.cell for slot in chosen.paradigm.slots}):
            return entry
        ranking = assigner.rank(lexeme.lemma, lexeme.word_class)
        odds = {
            name: (chance + 0.001) * 0.02 ** self._lexicons[name].misses(lexeme)
            for place, (name, chance) in enumerate(ranking)
            if place < 10 or name == entry.paradigm
        }
        total = sum(odds.values()) or 1.0
        chances = {name: round(value / total, 4) for name, value in odds.items()}
        first = entry.paradigm, chances.pop(entry.paradigm)
        others = sorted(chances.items(), key=lambda pair: -pair[1])
        return replace(entry, confidence=first[1], runners_up=_rivals([first, *others]))

    def _uninflected(self, lexeme: Lexeme) -> Entry:
        key = lexeme.word_class, lexeme.paradigm
        if key not in self._word_lists:
            name = self._word_lists[key] = lexeme.paradigm or self._names.new(lexeme.word_class)
            plans = (plan for plan in self._description.paradigms if plan.name == name)
            features = next(plans, ParadigmPlan(name, lexeme.word_class)).features
            slots = (Slot((lexeme.word_class,)),)
            self._paradigms[name] = Paradigm(
                name, lexeme.word_class, lexeme.lemma, lexeme.lemma, slots, features=features
            )
        spellings = dict.fromkeys([lexeme.lemma, *(stem.text for stem in lexeme.stems)])
        stems = tuple(Stem(spelling, (0,)) for spelling in spellings)
        return Entry(
            lexeme.lemma, lexeme.word_class, self._word_lists[key], stems, (), lexeme.homonym
        )


def _rivals(ranking: Ranking) -> tuple[tuple[str, float], ...]:
    return tuple(pair for pair in ranking[1 : 1 + _RUNNERS_UP] if pair[1] >= 0.01)
