"""A few words that show a formation: those of the glossed texts, or else some that it makes."""

from collections.abc import Iterator, Mapping
from itertools import islice
from typing import NamedTuple

from analyzers.formation.clitics import Run
from analyzers.formation.endings import Endings
from analyzers.formation.joining import Joiner
from analyzers.grammar.description import LexemeKey
from analyzers.grammar.formation import SEAM, Attested, Formation, Process
from analyzers.grammar.model import Entry
from analyzers.grammar.texts import cut_line, gloss_line, one_column

_EXAMPLES = 3
_TRIED = 30  # words, for examples of what no text shows


class Example(NamedTuple):
    cut: str
    gloss: str
    is_attested: bool = False


def examples(
    formation: Formation, joiner: Joiner, meanings: Mapping[LexemeKey, str]
) -> list[Example]:
    own = [w for w in joiner.grammar.attested if _shows(w, formation) and not w.doubt]
    own.sort(key=lambda word: (len(word.morphs), -word.times))
    found = [Example(cut_line(w.morphs), one_column(gloss_line(w.morphs)), True) for w in own]
    made = () if found else _Maker(formation, joiner, meanings).made()
    return list(dict.fromkeys([*found, *made]))[:_EXAMPLES]


def _shows(word: Attested, formation: Formation) -> bool:
    if formation.process == Process.COMPOUNDS:
        return SEAM in word.lemma and word.features[:1] == (formation.result,)
    return formation.name in word.features[1:]


class _Maker(NamedTuple):
    formation: Formation
    joiner: Joiner
    meanings: Mapping[LexemeKey, str]

    def made(self) -> Iterator[Example]:
        if self.formation.process.has_shapes:
            return self._affixed()
        return self._compounds() if self.formation.process == Process.COMPOUNDS else self._open()

    def _affixed(self) -> Iterator[Example]:
        """One for each spelling."""
        formation, joiner, seen = self.formation, self.joiner, set()
        order, sign = -1 if formation.leading else 1, formation.signed("")
        for entry in self._words(*formation.bases):
            if formation.process == Process.CLITICS:
                edge = joiner.edges[formation.leading].of(entry.lemma)
                pairs = [(entry.lemma, each) for each in Run((formation,)).written(joiner, edge)]
            else:
                pairs = joiner.derive(entry, formation)
            for pair in (each for each in pairs if each[1] not in seen):
                seen.add(pair[1])
                glosses = self._meaning(entry), formation.name
                yield Example(sign.join(pair[::order]), sign.join(glosses[::order]))

    def _compounds(self) -> Iterator[Example]:
        formation, heads = self.formation, self._words(self.formation.result)[::-1]
        for first, head in zip(self._words(*formation.bases), heads, strict=False):
            cut = f"{self.joiner.stem(first)}{formation.link.strip('-')}-{head.lemma}"
            yield Example(cut, f"{self._meaning(first)}-{self._meaning(head)}")

    def _open(self) -> Iterator[Example]:
        """Words of the lexicon stand in for names."""
        formation, endings = self.formation, Endings(self.formation, self.joiner)
        hosts = [(entry.lemma.capitalize(), entry.lemma) for entry in self._words(formation.result)]
        if formation.process == Process.NUMBERS:
            hosts = [("1" * digits.startswith("0") + digits, w) for digits, w in formation.readings]
        for host, sound in hosts[:_EXAMPLES]:
            table = endings.of_edge(endings.edges.of(sound))
            for features, text in sorted(table, key=lambda pair: len(pair[1]))[:1]:
                yield Example(f"{host}-{text}", f"{host}-{'.'.join(features[2:])}")

    def _words(self, *classes: str) -> list[Entry]:
        entries = (entry for entry in self.joiner.grammar.entries if entry.word_class in classes)
        return list(islice(entries, _TRIED))

    def _meaning(self, entry: Entry) -> str:
        return self.meanings.get(entry.key) or entry.lemma
