"""The clitics, the compounds, and the endings on names and numbers that glossed words show."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

from analyzers.corpus.classes import Classes
from analyzers.corpus.words import GlossedWord
from analyzers.formation.shapes import LEAST_HOSTS
from analyzers.grammar.formation import Formation, Process
from analyzers.grammar.formation_faults import can_be_added
from analyzers.learning import limits

NAMES = {Process.NAMES: "PROPN", Process.NUMBERS: "NUM"}
_MOST_CLITICS = 30


def find_clitics(words: Sequence[GlossedWord]) -> list[Formation]:
    having: dict[tuple[str, bool], list[tuple[GlossedWord, int]]] = defaultdict(list)
    for word in words:
        for at in (*word.clitics(True), *word.clitics(False)):
            having[word.part(at).key] += [(word, at)] * can_be_added(word.pieces[at])
    found = []
    for (name, leading), own in sorted(having.items(), key=lambda pair: -len(pair[1])):
        seen, inside = dict[tuple[str, str], None](), dict[str, None]()
        for word, at in own:
            host = word.pieces[at + 1 :] if leading else word.pieces[:at]
            seen["".join(host), word.pieces[at]] = None
            if (nearer := at + (1 if leading else -1)) not in word.core:
                inside[word.part(nearer).name] = None
        if len({word.stem() for word, _ in own}) >= LEAST_HOSTS:
            hosts = tuple(dict.fromkeys(word.word_class for word, _ in own))
            said = hosts, "", (), leading, tuple(inside)
            found.append(Formation(Process.CLITICS, name, *said, seen=tuple(seen)))
    return found[:_MOST_CLITICS]


def find_compounds(words: Sequence[GlossedWord], classes: Classes) -> Iterator[Formation]:
    """One for each class of heads and each link, if several different pairs show it."""
    pairs: dict[tuple[str, str], dict[tuple[str, str], str]] = defaultdict(dict)
    for word in (each for each in words if len(each.stems) == 2):
        first, second = word.stems
        link, members = "".join(word.pieces[first + 1 : second]), (word.stem(0), word.stem(1))
        if not link or can_be_added(link):
            own = pairs[classes.of[members[1]], link]
            own[members[0][0], members[1][0]] = classes.of[members[0]]
    for (head, link), own in pairs.items():
        # What stands between only a few of the pairs is the first member's inflection.
        alike = sum(len(other) for key, other in pairs.items() if key[0] == head)
        least = max(limits.FEW, limits.SOME * alike)
        bases = tuple([name for name, n in Counter(own.values()).most_common() if n >= least])
        if bases:
            name = "-".join(filter(None, [link, head]))
            yield Formation(Process.COMPOUNDS, name, bases, head, link=link, seen=tuple(own))


def open_endings(
    words: Iterable[GlossedWord], letters: set[str]
) -> dict[GlossedWord, tuple[Process, str, str]]:
    """The numbers with endings, and the names with a sign before theirs: the stem and the sign.

    `letters` are those of ordinary words, among which an apostrophe is no sign.
    """
    found = {}
    for word in (each for each in words if each.stems == [0] and each.affixes):
        stem = word.morphs[0].text
        stem = stem[:-1] if not stem[-1].isalnum() and stem[-1] not in letters else stem
        if stem and (rest := word.host.removeprefix(stem)) not in ("", word.host):
            link = "" if rest[0].isalnum() or rest[0] in letters else rest[0]
            if stem.isascii() and stem.isdigit():
                found[word] = Process.NUMBERS, stem, link
            elif stem[0].isupper() and link:
                found[word] = Process.NAMES, stem, link
    return found


def find_endings(found: dict[GlossedWord, tuple[Process, str, str]]) -> Iterator[Formation]:
    for process, name in NAMES.items():
        own = {word: said[1:] for word, said in found.items() if said[0] == process}
        kinds = Counter((word.word_class, link) for word, (_, link) in own.items())
        for (result, link), _ in kinds.most_common(1):
            seen = {(stem, word.host[len(stem) :]): None for word, (stem, _) in own.items()}
            if len({stem for stem, _ in seen}) >= LEAST_HOSTS:
                yield Formation(process, name, (), result, link=link, seen=tuple(seen))
