"""The morphs of a word that was formed: its analysis is taken apart, as the transducer built it."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import cache, cached_property

from analyzers.formation.clitics import Run, runs_of
from analyzers.formation.derivation import Derived, Deriver
from analyzers.formation.endings import Endings
from analyzers.formation.joining import Joiner
from analyzers.fst.glossing import Glossed, Glosser
from analyzers.fst.lookup import Reading
from analyzers.grammar.description import LexemeKey
from analyzers.grammar.formation import SEAM, Formation, Process
from analyzers.grammar.leipzig import gloss_of, interlinear
from analyzers.grammar.model import Entry, Grammar, Paradigm
from analyzers.grammar.morphs import Morph, Role

_LINK = "LNK"

_Parts = list[tuple[Morph, str]]  # each morph with its gloss


class FormedGlosser:
    def __init__(self, grammar: Grammar, meanings: Mapping[LexemeKey, str]) -> None:
        self._grammar, self._meanings = grammar, meanings
        self._plain, self._joiner = Glosser(grammar, meanings), Joiner(grammar)
        self._deriver = Deriver(self._joiner)
        self._runs = {leading: runs_of(grammar, leading) for leading in (False, True)}
        self._endings = cache(lambda formation: Endings(formation, self._joiner))

    def gloss(self, form: str, reading: Reading) -> list[Glossed]:
        found: dict[tuple[str, str], Glossed] = {}
        for parts in self._with_clitics(form, reading, leading=False):
            morphs, glosses = zip(*parts, strict=True)
            lines = interlinear(morphs, glosses)
            found.setdefault(lines, Glossed(reading, *lines, morphs, glosses))
        return list(found.values())

    def _with_clitics(self, form: str, reading: Reading, leading: bool) -> Iterator[_Parts]:
        def host(text: str, own: Reading) -> Iterator[_Parts]:
            return self._word(text, own) if leading else self._with_clitics(text, own, True)

        yield from host(form, reading)
        for run in self._runs[leading]:
            if reading.features[-len(run.names) :] == run.names:
                inner = reading._replace(features=reading.features[: -len(run.names)])
                for text, clitics in self._without(form, run, leading):
                    yield from (clitics + p if leading else p + clitics for p in host(text, inner))

    def _without(self, form: str, run: Run, leading: bool) -> Iterator[tuple[str, _Parts]]:
        order = -1 if leading else 1
        for at in range(1, len(form)):
            host, rest = (form[:at], form[at:])[::order]
            for texts in run.spellings(self._joiner, self._joiner.edges[leading].of(host)):
                if "".join(texts[::order]) == rest:
                    pairs = zip(texts, run.names, strict=True)
                    yield host, [_named(text, Role.CLITIC, name) for text, name in pairs][::order]

    def _word(self, form: str, reading: Reading) -> Iterator[_Parts]:
        yield from self._inflected(form, reading)
        first, seam, second = reading.lemma.partition(SEAM)
        for formation in self._grammar.formed_by(Process.COMPOUNDS) if seam else ():
            for entry in self._entries.get(first, ()):
                start = (stem := self._joiner.stem(entry)) + formation.link
                if entry.word_class in formation.bases and form.startswith(start):
                    morph = Morph(stem, Role.STEM)
                    parts = [(morph, gloss_of(morph, self._meaning(entry)))]
                    parts += [_named(formation.link, Role.SUFFIX, _LINK)] * bool(formation.link)
                    heads = self._inflected(form[len(start) :], reading._replace(lemma=second))
                    yield from (parts + head for head in heads)
        for formation in self._grammar.formed_by(Process.NAMES, Process.NUMBERS):
            if reading.features[1:2] == (formation.name,) and form.startswith(reading.lemma):
                yield from self._name(form, reading, formation)

    def _inflected(self, form: str, reading: Reading) -> Iterator[_Parts]:
        yield from map(_parts, self._plain.gloss(form, reading))
        names = {formation.name for formation in self._grammar.formed_by(Process.DERIVATION)}
        for base in self._entries.get(reading.lemma, ()) if names & {*reading.features} else ():
            for made in self._deriver.derive(base):
                glosser = self._alone(made.entry, made.paradigm, self._meaning(base))
                yield from (_cut_out(_parts(each), made) for each in glosser(form, reading))

    def _name(self, form: str, reading: Reading, formation: Formation) -> Iterator[_Parts]:
        """Its ending is cut as that of the made-up word."""
        endings, (lemma, features) = self._endings(formation), reading
        is_name, ending = formation.process == Process.NAMES, form[len(lemma) :]
        edges = [endings.edges.of(lemma)] if is_name else endings.tails[endings.tail_of(lemma)]
        for edge in (edge for edge in edges if (features, ending) in endings.of_edge(edge)):
            entry, paradigm = endings.made_up(edge)
            glosser = self._alone(entry, replace(paradigm, features=(formation.name,)), lemma)
            forms = self._grammar.table(entry).get((features[0], *features[2:]), ())
            bare = ending.removeprefix(formation.link)
            cuts = (glosser(own, Reading(entry.lemma, features)) for own in forms)
            suffixes = [[p for p in _parts(g) if p[0].role == Role.SUFFIX] for c in cuts for g in c]
            fitting = (s for s in suffixes if "".join([morph.text for morph, _ in s]) == bare)
            whole = Morph(bare, Role.SUFFIX, features[2:])
            (first, gloss), *others = next(fitting, [(whole, gloss_of(whole, ""))])
            linked = first._replace(text=formation.link + first.text)
            yield [(Morph(lemma, Role.STEM), lemma), (linked, gloss), *others]
            return

    def _alone(
        self, entry: Entry, paradigm: Paradigm, meaning: str
    ) -> Callable[[str, Reading], list[Glossed]]:
        grammar = replace(self._grammar, paradigms=(paradigm,), entries=(entry,))
        return Glosser(grammar, {entry.key: meaning}).gloss

    def _meaning(self, entry: Entry) -> str:
        return self._meanings.get(entry.key) or entry.lemma

    @cached_property
    def _entries(self) -> dict[str, list[Entry]]:
        found: dict[str, list[Entry]] = {}
        for entry in self._grammar.entries:
            found.setdefault(entry.lemma, []).append(entry)
        return found


def _named(text: str, role: Role, name: str) -> tuple[Morph, str]:
    return (morph := Morph(text, role, (name,))), gloss_of(morph, "")


def _parts(glossed: Glossed) -> _Parts:
    return list(zip(glossed.morphs, glossed.glosses, strict=True))


def _cut_out(parts: _Parts, made: Derived) -> _Parts:
    """The derivational affix from the stem. Rules may have changed it, but seldom the base."""
    at = next(at for at, (morph, _) in enumerate(parts) if morph.role == Role.STEM)
    (stem, gloss), name = parts[at], made.formation.name
    size = len(made.affix)
    place = size if made.formation.leading else len(made.entry.stems[0].text) - size
    if not 0 < place < len(stem.text):
        return [*parts[:at], (stem, f"{gloss}.{name}"), *parts[at + 1 :]]
    start, end = stem.text[:place], stem.text[place:]
    if made.formation.leading:
        both = [_named(start, Role.PREFIX, name), (stem._replace(text=end), gloss)]
    else:
        both = [(stem._replace(text=start), gloss), _named(end, Role.SUFFIX, name)]
    return [*parts[:at], *both, *parts[at + 1 :]]
