"""Give each stem its word class: the project's, else a tier's, else that of its affixes."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from math import log

from analyzers.corpus.clusters import cluster
from analyzers.corpus.words import GlossedWord, Part, StemKey
from analyzers.formats.common.parts_of_speech import AFFIX_CLASS, PartsOfSpeech, is_class_name
from analyzers.formats.common.vocabulary import place_of
from analyzers.formats.interlinear.cuts import is_lexical
from analyzers.grammar.description import Description, Lexeme

UNINFLECTED = "X"
# The class that a gloss of one of these categories points to.
_HINTS = {
    **dict.fromkeys(["case", "definiteness", "possessor"], "N"),
    **dict.fromkeys(["tense", "aspect", "mood", "verb form", "voice", "evidence"], "V"),
}
_LEAST_BARE = 0.1  # the chance that a stem of some class is seen only bare, for it to be put there

Cue = tuple[str, bool] | str  # an affix, or the class that its gloss hints at


def cues_of(parts: Iterable[Part]) -> set[Cue]:
    found: set[Cue] = set()
    for part in parts:
        places = filter(None, map(place_of, re.split(r"[.:]", part.name.rstrip("0123456789"))))
        found |= {part.key, *(_HINTS[p.category] for p in places if p.category in _HINTS)}
    return found


class Classes:
    """`of` has each stem's class, and `known` the project's own word for it, if there is one."""

    def __init__(self, words: Sequence[GlossedWord], description: Description) -> None:
        self.names = PartsOfSpeech((), (group.name for group in description.word_classes))
        self._cues: dict[StemKey, set[Cue]] = {}
        # With affixes, and bare.
        self._times: dict[StemKey, list[int]] = defaultdict(lambda: [0, 0])
        stated: dict[StemKey, Counter[str]] = defaultdict(Counter)
        for word in words:
            for member in range(len(word.stems)):
                self._cues.setdefault(word.stem(member), set())
                stated[word.stem(member)][self.tag(word.stated_class(member))] += word.times
            # An affix further out may belong to a word that was derived from the stem.
            nearest = filter(None, map(word.nearest, (True, False)))
            self._cues[word.stem()] |= set() if word.derivation else cues_of(nearest)
            self._times[word.stem()][not word.affixes] += word.times
        self.of = {
            stem: max(filter(None, own), key=own.__getitem__)
            for stem, own in stated.items()
            if any(own)
        }
        self.known = self._find_known(description.lexemes)
        self.of |= {stem: lexeme.word_class for stem, lexeme in self.known.items()}
        self._name_clusters()
        self._counts: dict[str, Counter[Cue]] = defaultdict(Counter)
        for stem, name in self.of.items():
            self._counts[name].update(self._cues[stem])
        self._place_the_rest()

    def tag(self, stated: str) -> str:
        tag = self.names.tag(stated.strip("-= ")) if any(map(str.isalpha, stated)) else ""
        return tag if is_class_name(tag) and tag != AFFIX_CLASS else ""

    def likeliest(self, cues: Iterable[Cue]) -> str:
        """The class whose stems take these most readily; none if no class takes any."""
        ordered = sorted(cues, key=repr)

        def score(name: str) -> float:
            counts = self._counts[name]
            total = counts.total() + 1
            return log(total) + sum(log((counts[cue] + 0.01) / total) for cue in ordered)

        takers = (name for name, own in self._counts.items() if any(own[cue] for cue in ordered))
        return max(takers, key=score, default="")

    def share(self, word_class: str, part: Part) -> float:
        """That of this affix among those which stand next to the stems of a class."""
        counts = self._counts.get(word_class)
        return counts[part.key] / counts.total() if counts else 0

    def _find_known(self, lexemes: Iterable[Lexeme]) -> dict[StemKey, Lexeme]:
        """By the lemma, or by the gloss if the lemma is the stem with a citation affix."""
        by_lemma, by_gloss = defaultdict(list), defaultdict(list)
        for lexeme in (each for each in lexemes if each.word_class != AFFIX_CLASS):
            by_lemma[lexeme.lemma].append(lexeme)
            for sense in _senses(lexeme.gloss):
                by_gloss[sense].append(lexeme)
        found = {}
        for stem in self._cues:
            lemma, senses, stated = stem[0], _senses(stem[1]), self.of.get(stem)
            meant = [word for sense in senses for word in by_gloss[sense] if lemma in word.lemma]
            spelt = [word for word in by_lemma[lemma] if stated in (None, word.word_class)]
            hinted = [word for word in spelt if word.word_class in self._cues[stem]]
            if (
                fitting := [word for word in meant if word.lemma == lemma]
                or meant
                or hinted
                or spelt
            ):
                found[stem] = fitting[0]
        return found

    def _name_clusters(self) -> None:
        """If most stems that inflect have no class yet. Those that have one name their cluster."""
        stems = [stem for stem, cues in self._cues.items() if cues]
        if 2 * sum(stem in self.of for stem in stems) >= len(stems):
            return
        members = defaultdict(list)
        for stem, number in zip(stems, cluster([self._cues[s] for s in stems]), strict=True):
            members[number].append(stem)
        for number, own in enumerate(sorted(members.values(), key=len, reverse=True), 1):
            votes = Counter(self.of[stem] for stem in own if stem in self.of)
            hints = Counter(c for stem in own for c in ("N", "V") if c in self._cues[stem])
            if not votes and 4 * hints.total() >= len(own):
                votes[self.tag(hints.most_common(1)[0][0])] = 1
            name = votes.most_common(1)[0][0] if votes else f"C{number}"
            self.of = dict.fromkeys(own, name) | self.of

    def _place_the_rest(self) -> None:
        """A stem that was seen a few times, always bare, may well be one that inflects."""
        shares: dict[str, list[float]] = defaultdict(list)
        for stem, name in self.of.items():
            if any(times := self._times[stem]):
                shares[name].append(times[1] / sum(times))
        bare = {name: sum(own) / len(own) for name, own in shares.items()}
        for stem in (stem for stem in self._cues if stem not in self.of):
            chances = {name: share ** sum(self._times[stem]) for name, share in bare.items()}
            likely = [name for name, chance in chances.items() if chance > _LEAST_BARE]
            likely = likely if is_lexical(stem[1]) and not self._cues[stem] else []
            usual = max(likely, key=lambda name: chances[name] * len(shares[name]), default="")
            self.of[stem] = self.likeliest(self._cues[stem]) or usual or UNINFLECTED


def _senses(gloss: str) -> list[str]:
    senses = (" ".join(re.split(r"[._\s]+", sense.strip())) for sense in re.split("[;,]", gloss))
    return [sense.lower().removeprefix("to ") for sense in senses if sense]
