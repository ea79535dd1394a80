"""The guessing rules that an analyzer's lexicon yields, laid out for a linguist to read."""

from collections import defaultdict
from dataclasses import dataclass

from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.model import Grammar
from analyzers.guessing.compounds import Compounds
from analyzers.guessing.guessers.guesser import Lexicon, Method
from analyzers.guessing.guessers.labels import TaggedForm, forms_of, label_forms
from analyzers.guessing.guessers.training import train
from analyzers.guessing.templates import is_example

_EXAMPLES = 3


@dataclass(frozen=True)
class EndingRule:
    ending: str
    label: str  # a paradigm or a word class
    score: float
    right: int
    cases: int
    examples: tuple[str, ...]
    exceptions: tuple[str, ...]  # a few that no longer ending accounts for


@dataclass(frozen=True)
class LinkingElement:
    dropped: str  # from the end of a compound's first part
    added: str
    cases: int


@dataclass(frozen=True)
class Rulebook:
    """The surest rules come first. Of several that fit a word, the longest ending applies."""

    paradigms: tuple[EndingRule, ...]  # from a citation form to its paradigm
    word_classes: tuple[EndingRule, ...]  # from any form to its word class; none if there is one
    links: tuple[LinkingElement, ...]


def rulebook(grammar: Grammar) -> Rulebook:
    entries = tuple(filter(is_example, grammar.entries))
    alphabet = grammar.alphabet
    lemmas = (TaggedForm(entry.lemma, (entry.word_class,), entry.paradigm) for entry in entries)
    several = len({entry.word_class for entry in entries}) > 1
    forms = forms_of(Grammar(alphabet, grammar.paradigms, entries)) if several else ()
    links = Compounds(alphabet.lower(entry.lemma) for entry in entries).links
    return Rulebook(
        _ending_rules(label_forms(lemmas, ["paradigm"]), alphabet),
        _ending_rules(label_forms(forms), alphabet),
        tuple(LinkingElement(*link, cases) for link, cases in links.items()),
    )


def _ending_rules(lexicon: Lexicon, alphabet: Alphabet) -> tuple[EndingRule, ...]:
    if not lexicon:
        return ()
    guesser = train(lexicon, Method.ENDINGS, alphabet=alphabet)
    words: dict[tuple[str, bool], list[str]] = defaultdict(list)
    for word, labels in lexicon.items():
        if rule := guesser.guess(word):
            words[rule.condition.affix, rule.classes[0] in labels].append(word)
    return tuple(
        EndingRule(
            alphabet.spell(rule.condition.affix),
            rule.classes[0],
            rule.score,
            round(rule.right),
            round(rule.total),
            tuple(words[rule.condition.affix, True][:_EXAMPLES]),
            tuple(words[rule.condition.affix, False][:_EXAMPLES]),
        )
        for rule in guesser.rules
    )
