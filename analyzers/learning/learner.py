"""From a description to a grammar, stage by stage. docs/learning.md follows one word through them.

*kitaplarımızdan* is split into the stem `kitap` and an ending, which is cut into `lar`, `ımız` and
`dan`. These are pooled with their like as -lAr, -ImIz and -dAn, and get their features. Rules turn
`kitap` into `kitab` before a vowel. Last, every word gets its marks, its stems and its paradigm.
"""

from collections import defaultdict
from dataclasses import replace
from itertools import chain

from analyzers.grammar.alphabet import DOUBLE
from analyzers.grammar.description import Description
from analyzers.grammar.model import Grammar
from analyzers.grammar.sub_tables import listing
from analyzers.learning.decisions import Decisions
from analyzers.learning.evidence import Word
from analyzers.learning.letters import find_alphabet
from analyzers.learning.morphology import Morphology
from analyzers.learning.morphs.doubles import open_doubles
from analyzers.learning.morphs.forms import split_forms
from analyzers.learning.words.lexicon import Lexicon
from analyzers.memory import without_collection
from analyzers.progress import Progress, silently


@without_collection()
def learn(description: Description, progress: Progress = silently) -> Grammar:
    """Words without a given or confirmed form have no effect on the others."""
    alphabet = find_alphabet(description)
    # Stems are sought in the letters as written: *kert* is in *kerttől*.
    plain = replace(alphabet, opened_marks=tuple(m for m in alphabet.opened_marks if m != DOUBLE))
    words: dict[str, list[Word]] = defaultdict(list)
    for lexeme in description.lexemes:
        words[lexeme.word_class].append(Word(lexeme, plain.pack(lexeme.lemma)))
    inflecting = [
        listing(each, (answer.cell for word in words[each.name] for answer in word.lexeme.answers))
        for each in description.word_classes
        if each.cells
    ]
    decisions = Decisions(description, alphabet)
    forms = [
        form
        for word_class in inflecting
        for form in split_forms(word_class, words[word_class.name], decisions, plain)
    ]
    if alphabet != plain:
        open_doubles(chain(*(words[each.name] for each in inflecting)), forms, alphabet)
    marked = [word for word in chain(*words.values()) if word.lexeme.marks]
    morphology = Morphology(inflecting, forms, marked, alphabet, decisions, progress)
    return Lexicon(description, morphology, decisions).grammar(words, progress)
