"""Find what citation forms have beside their stems: the -ar of *cantar*, the ki- of *kitabu*.

A last letter belongs to the citation form if the forms of the words that end in it often do without
it. If one like sound takes its place, it is the stem's, and a rule changes it. Then the letter
before it is tried, and so on. Prefixes are found in the same way, with the words read backward.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence

from analyzers.grammar.alphabet import Alphabet
from analyzers.learning import limits
from analyzers.learning.evidence import Form, Word
from analyzers.learning.morphs.splitting import is_suppletive, project
from analyzers.learning.rules.alignment import aligner_for
from analyzers.learning.sounds import base_letter


class Citation:
    """The citation affixes of one word class."""

    def __init__(self, forms: Sequence[Form], alphabet: Alphabet) -> None:
        self._alphabet, self._aligner = alphabet, aligner_for(alphabet)
        tables: dict[str, list[str]] = defaultdict(list)
        for form in forms:
            if form.text != form.word.lemma:
                tables[form.word.lemma].append(form.text)
        sample = {
            lemma: texts[:: len(texts) // limits.FORMS_OF_A_WORD + 1]
            for lemma, texts in tables.items()
        }
        self._suffixes = set(self._affixes(sample, ""))
        self._prefixes: set[str] = set()
        self._longest = max(map(len, self._suffixes), default=0) + limits.LONGEST_EDIT
        self._suffixes |= set(self._with_other_vowels(sample))
        self._suffixes |= set(self._with_clitics(sample))
        backward = {
            self._cut(lemma)[1][::-1]: [text[::-1] for text in texts]
            for lemma, texts in sample.items()
        }
        self._prefixes = {affix[::-1] for affix in self._affixes(backward, "")}
        self._longest = max(map(len, self._prefixes | self._suffixes), default=0)

    def split(self, word: Word, stated: tuple[str, str] | None) -> None:
        """Take off the stated affixes, or else the longest known ones that leave a stem."""
        before, after = stated or ("", "")
        stem = word.lemma[len(before) : len(word.lemma) - len(after)]
        if not (stated and stem and before + stem + after == word.lemma):
            before, stem, after = self._cut(word.lemma)
        word.stem, word.citation = stem, (before, after)

    def _cut(self, stem: str) -> tuple[str, str, str]:
        before = after = ""
        for size in range(min(self._longest, len(stem) - 1), 0, -1):
            if stem[-size:] in self._suffixes and not self._halves(stem, len(stem) - size):
                stem, after = stem[:-size], stem[-size:]
                break
        for size in range(min(self._longest, len(stem) - 1), 0, -1):
            if stem[:size] in self._prefixes:
                stem, before = stem[size:], stem[:size]
                break
        return before, stem, after

    def _with_other_vowels(self, tables: Mapping[str, Sequence[str]]) -> Iterator[str]:
        """Beside -mak, *gelmek* has -mek, unless several forms show that it keeps its *me*."""
        blind = dict.fromkeys(map(ord, self._aligner.vowels), "\n")
        cuts = {lemma: self._cut(lemma) for lemma in tables}
        counts = Counter(after for _, _, after in cuts.values())
        keeping: dict[str, list[bool]] = defaultdict(list)
        for lemma, (_, stem, after) in cuts.items():
            for known in counts if after else ():
                own = lemma[1:][-len(known) :]
                is_usual = len(known) > len(after) and counts[known] > counts[after]
                if is_usual and own != known and own.translate(blind) == known.translate(blind):
                    keeping[own] += [stem in text for text in tables[lemma]]
        return (own for own, kept in keeping.items() if len(kept) < limits.FEW or not all(kept))

    def _with_clitics(self, tables: Mapping[str, Sequence[str]]) -> Iterator[str]:
        """*lavarse* has the -ar of most words and then -se, which may follow -er and -ir too."""
        cuts = {lemma: self._cut(lemma) for lemma in tables}
        counts = Counter(after for _, _, after in cuts.values())
        if 2 * counts[""] > len(tables):
            return
        common = [affix for affix, count in counts.items() if affix[1:] and count > 1]
        tails: dict[str, list[str]] = defaultdict(list)
        for lemma, (_, stem, _) in cuts.items():
            texts = "\n".join(tables[lemma])
            for affix in common if stem not in texts else ():
                head, _, tail = lemma.rpartition(affix)
                if limits.FEW <= len(head) < len(stem) and tail[1:] and head in texts:
                    tails[tail].append(lemma)
        for tail, lemmas in tails.items():
            if sum(len(tables[lemma]) for lemma in lemmas) > 1 and len(tail) <= limits.LONGEST_EDIT:
                yield from (affix + tail for affix in common)

    def _halves(self, word: str, at: int) -> bool:
        """Whether a cut here would go through a doubled consonant."""
        return word[at - 1] == word[at] and word[at] not in self._aligner.vowels

    def _affixes(self, tables: Mapping[str, Sequence[str]], affix: str) -> Iterator[str]:
        """All these lemmas end in the `affix`, which may be the end of a longer one."""
        vowels = self._aligner.vowels
        groups: dict[str, dict[str, Sequence[str]]] = defaultdict(dict)
        for lemma, texts in tables.items():
            stem = lemma[: len(lemma) - len(affix)]
            # A word's only vowel may change, but that is no evidence of an affix.
            if len(stem) > 1 and not (stem[-1] in vowels and vowels.isdisjoint(stem[:-1])):
                groups[stem[-1]][lemma] = texts
        harmonic = len(groups) > 1 and vowels.issuperset(groups)  # each vouches for the others
        shares = {
            letter: self._lost(
                letter + affix,
                words,
                not affix or 2 * len(words) > len(tables),
                harmonic and letter in vowels,
            )
            for letter, words in groups.items()
        }
        if len(groups) == 1 and len(tables) > limits.FEW:
            # A letter that all words end in is no stem's, even if the forms end in it too.
            cut = [(lemma[: len(lemma) - len(affix)], texts) for lemma, texts in tables.items()]
            broken = [sum(stem not in text for text in texts) / len(texts) for stem, texts in cut]
            shares = {letter: max(share, min(broken)) for letter, share in shares.items()}
        lost = [letter for letter, share in shares.items() if share >= limits.SOME]
        longer = sum(len(groups[letter]) for letter in lost)
        if 2 * longer < len(tables):
            # Beside the many words that have no such affix, a letter that mostly stays is elided.
            lost = [letter for letter in lost if 2 * shares[letter] >= 1]
            longer = sum(len(groups[letter]) for letter in lost)
        for letter in lost:
            yield from self._affixes(groups[letter], letter + affix)
        if affix and longer < len(tables):
            yield affix

    def _lost(
        self, affix: str, words: Mapping[str, Sequence[str]], alone: bool, vouched: bool
    ) -> float:
        """The share of forms without it. One form shows nothing, unless its word is `alone`."""
        instead: dict[str, float] = defaultdict(float)
        witnesses = 0
        for lemma, texts in words.items():
            stem = lemma[: len(lemma) - len(affix) + 1]
            if self._halves(lemma, len(stem) - 1):
                continue
            found = Counter([self._instead(stem, text) for text in texts if stem not in text])
            del found[affix[0]]
            witnesses += min(2, found.total())
            for letter, count in found.items():
                instead[letter] += count / len(texts)
        lost = sum(instead.values())
        least = 0 if witnesses + vouched > 1 else limits.MOST if alone else 2
        alike = max((n for other, n in instead.items() if self._alike(affix[0], other)), default=0)
        share = lost / len(words)
        return share if share >= least and alike < limits.MOST * lost else 0

    def _instead(self, stem: str, text: str) -> str:
        """What a form has where the stem has its last letter."""
        at = text.find(stem[:-1]) if len(stem) > 2 or text.startswith(stem[:-1]) else -1
        if at >= 0:
            rest = text[at + len(stem) - 1 :]
        else:
            _, body, suffix = project(stem, text, self._aligner)
            if body[-1] == stem[-1] or is_suppletive(stem, body):
                return stem[-1]
            kept = body[-1] == stem[-2]
            rest = suffix if kept else body[-1] + suffix if len(body) >= len(stem) else ""
        # Unlike *miti*, *pienso* has another affix, and so its i need not be one.
        if at > 0 and rest[1:] == stem[-1] and stem[-1] not in self._aligner.vowels:
            return stem[-1]
        # With nothing after it, nothing can have caused a change of sound.
        return rest[:1] if rest[1:] or self._same_letter(stem[-1], rest) else ""

    def _same_letter(self, letter: str, other: str) -> bool:
        return bool(other) and base_letter(letter, self._alphabet) == base_letter(
            other, self._alphabet
        )

    def _alike(self, letter: str, other: str) -> bool:
        consonants = bool(other) and self._aligner.vowels.isdisjoint((letter, other))
        return consonants or self._same_letter(letter, other)
