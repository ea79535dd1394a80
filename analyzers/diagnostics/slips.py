"""The forms of one word that are worth a "Did you mean…?" to the person who typed them.

A speaker who is doubted wrongly stops trusting the tool, so this asks less than a linguist's review
does. *pienso* beside an expected *penso* is no slip if some other word turns e into ie.
"""

from collections import Counter
from dataclasses import replace

from rapidfuzz.distance import Levenshtein

from analyzers.diagnostics.review import Suspect, suspected_typos
from analyzers.grammar.description import Description, LexemeKey
from analyzers.grammar.model import Grammar
from analyzers.learning.words.regular import Regular

# So many words must have shown a cell before an unexpected vowel or affix in it is doubted.
_MANY = 8
_SOME = 2  # or so many, for an affix of a word whose other forms have placed it


def slips(description: Description, grammar: Grammar, key: LexemeKey) -> list[Suspect]:
    entry = grammar.entry(key)
    if not entry:
        return []
    words = {
        word.key: word
        for word in description.lexemes
        if (other := grammar.entry(word.key)) and other.paradigm == entry.paradigm
    }
    others = Counter(cell for word in words.values() if word.key != key for cell in word.evidence)
    is_placed = len(set(words[key].evidence.values())) > 2
    vowels = set("".join(grammar.alphabet.vowels))

    def is_odd(suspect: Suspect) -> bool:
        old, new = _change(suspect.expected, suspect.form)
        if others[suspect.cell] >= _MANY:
            return True
        if vowels.issuperset(old + new):  # harmony, an accent or a lost vowel, seen the first time
            return False
        stem = entry.stems[0].text
        return stem[:-1] not in suspect.form or (is_placed and others[suspect.cell] >= _SOME)

    suspects = suspected_typos(replace(description, lexemes=tuple(words.values())), grammar)
    return [s for s in suspects if s.lexeme == key and is_odd(s) and not _is_lawful(s, grammar)]


def _is_lawful(suspect: Suspect, grammar: Grammar) -> bool:
    """Whether another word's pattern gives the form, or a rule makes this change in another."""
    lemma, word_class, _homonym = suspect.lexeme
    regular, change = Regular(grammar), set(_change(suspect.expected, suspect.form))
    paradigms = [paradigm for paradigm in grammar.paradigms if paradigm.word_class == word_class]
    if any(
        suspect.form in regular.table(lemma, paradigm).get(suspect.cell, ())
        for paradigm in paradigms
        if paradigm.primary != lemma
    ):
        return True
    learned = [each.examples for paradigm in paradigms for each in paradigm.rules]
    examples = {e for own in (*learned, *(r.examples for r in grammar.stem_rules)) for e in own}
    # A change counts either way round: *sanatı* fails to do what *kanadı* does.
    return any(set(_change(e.before, e.after)) == change for e in examples if e.lemma != lemma)


def _change(before: str, after: str) -> tuple[str, str]:
    """The letters that go, and those that come."""
    edits = [edit for edit in Levenshtein.opcodes(before, after) if edit.tag != "equal"]
    return (
        "".join(before[edit.src_start : edit.src_end] for edit in edits),
        "".join(after[edit.dest_start : edit.dest_end] for edit in edits),
    )
