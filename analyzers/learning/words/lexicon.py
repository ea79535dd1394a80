"""Give every word its entry, once the affixes and the rules are learned."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from analyzers.grammar.description import Description, ParadigmPlan, Slot
from analyzers.grammar.model import (
    Conflict,
    Entry,
    Grammar,
    Paradigm,
    Stem,
    StemRule,
    Template,
    Unlisted,
)
from analyzers.learning.decisions import Decisions
from analyzers.learning.evidence import Word
from analyzers.learning.morphology import Morphology
from analyzers.learning.words.analogy import Analogy
from analyzers.learning.words.paradigms import Names
from analyzers.learning.words.word_class import ClassLexicon, Language
from analyzers.progress import Progress
from analyzers.translation import gettext_noop


class Lexicon:
    def __init__(
        self, description: Description, morphology: Morphology, decisions: Decisions
    ) -> None:
        self._description, self._morphology, self._decisions = description, morphology, decisions
        self._names = Names(decisions.plans)
        self._mark_names = morphology.marks.names()

    def grammar(self, words: Mapping[str, Sequence[Word]], progress: Progress) -> Grammar:
        morphology, description = self._morphology, self._description
        stem_rules = tuple(
            StemRule(found.change, self._name(found.mark), found.unless, found.examples)
            for found in morphology.stem_changes
        )
        alphabet = morphology.alphabet
        attested = list(dict.fromkeys(form.word for form in morphology.forms))
        attested += [
            w for own in words.values() for w in own if w.lexeme.marks and not w.lexeme.evidence
        ]
        analogy = Analogy(attested, len(morphology.marks.lists), alphabet)
        language = Language(
            morphology, self._decisions, stem_rules, analogy, self._names, self._mark_names
        )
        templates, done = [], 0
        found_in_class: dict[str, list[tuple[Paradigm, list[Entry]]]] = {}
        conflicts: list[Conflict] = []
        unlisted: list[Unlisted] = []
        for group, found in zip(morphology.groups, morphology.affixes, strict=True):
            affixes = tuple(each.affix._replace(mark=self._name(each.mark)) for each in found)
            templates.append(Template(tuple(c.name for c in group.classes), affixes))
            for word_class in group.classes:
                progress(gettext_noop("Adding words"), done, len(description.lexemes))
                done += len(words[word_class.name])
                own = ClassLexicon(
                    language, word_class, words[word_class.name], group, templates[-1]
                )
                found_in_class[word_class.name] = list(own.paradigms())
                conflicts += own.conflicts
                unlisted += own.unlisted
        paradigms, entries = [], {}
        for word_class in description.word_classes:
            name = word_class.name
            for paradigm, members in found_in_class.get(name) or self._word_lists(words[name]):
                paradigms.append(paradigm)
                entries.update({entry.key: entry for entry in members})
        return Grammar(
            alphabet,
            tuple(paradigms),
            tuple(entries[w.key] for w in description.lexemes if w.key in entries),
            tuple(conflicts),
            tuple(templates),
            stem_rules,
            unlisted=tuple(unlisted),
        )

    def _name(self, mark: int | None) -> str:
        return "" if mark is None else self._mark_names[mark]

    def _word_lists(self, words: Sequence[Word]) -> Iterator[tuple[Paradigm, list[Entry]]]:
        """Words that do not inflect, or of which no form is known yet."""
        members = defaultdict(list)
        for word in words:
            if not word.lexeme.bound:
                members[word.lexeme.paradigm].append(word.lexeme)
        for stated, lexemes in members.items():
            word_class, first = lexemes[0].word_class, lexemes[0].lemma
            name = stated or self._names.new(word_class)
            features = self._decisions.plans.get(name, ParadigmPlan(name, word_class)).features
            slots = (Slot((word_class,)),)
            entries = []
            for lexeme in lexemes:
                spellings = dict.fromkeys([lexeme.lemma, *(stem.text for stem in lexeme.stems)])
                stems = tuple(Stem(spelling, (0,)) for spelling in spellings)
                entries.append(Entry(lexeme.lemma, word_class, name, stems, (), lexeme.homonym))
            yield Paradigm(name, word_class, first, first, slots, features=features), entries
