"""Analysis: the automaton finds a form's scripts, and the scripts write its analyses.

A script is stored as *cuts*: a text to write, then a slice of the form to copy. `lines` answers a
whole block of words by gathering the bytes of all cuts in one pass.
"""

import json
import unicodedata
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from analyzers.fst.automaton import Automaton
from analyzers.fst.container import Bytes, from_ints, json_bytes, to_ints
from analyzers.fst.network import Ints, Network, code_points, ints, offsets, ranges
from analyzers.fst.scripts import SKIP, Script, cuts

NO_RESULT = "+?"
_NEWLINE = ord("\n")
_FEW = 64  # below this many words, numpy's cost for each call outweighs its speed


class Reading(NamedTuple):
    lemma: str
    features: tuple[str, ...]

    def __str__(self) -> str:
        return "+".join([self.lemma, *self.features])


def answer(query: str, results: Sequence[str]) -> str:
    """What flookup prints for one query."""
    return "".join([f"{query}\t{result}\n" for result in results or [NO_RESULT]]) + "\n"


class Lookup:
    def __init__(self, sections: Mapping[str, Bytes]) -> None:
        self.automaton = Automaton(sections)
        self._sections = sections
        self._script_tags = to_ints(sections["script tags"])
        self._first_cut = to_ints(sections["first cut"])  # by script, and one more
        # A column for each cut: where its text starts, its length in bytes, and the slice.
        self._cuts = to_ints(sections["cuts"]).reshape(4, -1)
        self._texts = bytes(sections["texts"])
        self.repeats = np.frombuffer(sections["repeats"], bool)  # by state
        self._unpacked: dict[int, tuple[list[tuple[str, int, int]], tuple[str, ...]]] = {}

    @staticmethod
    def sections(
        acceptor: Network, scripts: Sequence[Script], tags: Sequence[tuple[str, ...]]
    ) -> dict[str, bytes]:
        sections = Automaton.sections(acceptor)
        # A script's cuts print a whole line: the query, a tab, the lemma, the features. The last
        # two scripts print the line for no result, and the empty line.
        parts = {steps: cuts(steps) for steps in {steps for _, steps in scripts}}
        endings = ["".join(f"+{feature}" for feature in features) + "\n" for features in tags]
        lines = [(parts[steps], endings[tag]) for tag, steps in scripts]
        places: dict[str, tuple[int, int]] = {}
        texts, rows, counts = bytearray(), [], []
        for middle, ending in [*lines, (cuts(""), f"{NO_RESULT}\n"), (cuts(""), "")]:
            line = [("", 0, -1), ("\t" + middle[0][0], *middle[0][1:]), *middle[1:]]
            line = [*line[:-1], (line[-1][0] + ending, 0, 0)] if ending else [("\n", 0, 0)]
            counts.append(len(line))
            for text, start, end in line:
                if text not in places:
                    places[text] = len(texts), len(text.encode())
                    texts += text.encode()
                rows += [*places[text], start, end]
        return sections | {
            "tags": json_bytes(tags),
            "script tags": from_ints(ints([tag for tag, _ in scripts])),
            "first cut": from_ints(offsets(counts)),
            "cuts": from_ints(ints(rows).reshape(-1, 4).T),
            "texts": bytes(texts),
            "repeats": _repeats(Automaton(sections), scripts),
        }

    @cached_property
    def tags(self) -> list[tuple[str, ...]]:
        return [tuple(tags) for tags in json.loads(bytes(self._sections["tags"]))]

    def states(self, words: Sequence[str]) -> Ints:
        """The state that each word, in NFC, leads to."""
        if len(words) < _FEW:
            return ints([self.automaton.follow(word) for word in words])
        lengths = np.fromiter(map(len, words), np.int32, len(words))
        symbols = self.automaton.encode(code_points("".join(words)))
        return self.automaton.walk(symbols, offsets(lengths)[:-1], lengths)

    def readings(self, word: str, state: int) -> list[Reading]:
        found, size = [], len(word) + 1
        for script in self.automaton.scripts_at(state):
            parts, tags = self._unpacked.get(script) or self._unpack(script)
            lemma = "".join([text + word[start % size : end % size] for text, start, end in parts])
            found.append(Reading(lemma, tags))
        if self.repeats[state]:
            return list({str(reading): reading for reading in found}.values())
        return found

    def lines(self, queries: str) -> bytes:
        """The printed answers to a block of queries, each of which ends with a newline."""
        words = unicodedata.normalize("NFC", queries)
        if " \n" in words or "\n " in words or words.startswith(" ") or "\t" in words:
            words = "\n".join([word.strip(" \t") for word in words.split("\n")])
        if words.count("\n") < _FEW:
            pairs = zip(queries.split("\n")[:-1], words.split("\n"), strict=False)
            return "".join([self._answer(query, word) for query, word in pairs]).encode()
        return self._gathered(queries, words)

    def _gathered(self, queries: str, words: str) -> bytes:
        automaton = self.automaton
        characters = code_points(words)
        ends = ints(np.flatnonzero(characters == _NEWLINE))
        starts = np.append(np.int32(0), ends[:-1] + 1)
        states = automaton.walk(automaton.encode(characters), starts, ends - starts)

        # One script for each printed line. A word with repeats gets only its empty line here.
        repeats = self.repeats.take(states)
        found = automaton.script_counts(states)
        counts = ints(np.where(repeats, 0, np.maximum(found, 1))) + 1
        first_line = offsets(counts)
        places = ranges(automaton.first_script.take(states), counts)
        scripts = self._padded_scripts.take(places, mode="clip")
        scripts[first_line[:-1][found == 0]] = len(self._script_tags)
        scripts[first_line[1:] - 1] = len(self._script_tags) + 1

        # One column for each cut, with the byte ranges of its text and of its slice.
        first_cut = self._first_cut.take(scripts)
        cut_counts = self._first_cut.take(scripts + 1) - first_cut
        line_start = offsets(cut_counts)
        word_cuts = np.diff(line_start[first_line])
        text_at, text_size, *bounds = self._cuts.take(ranges(first_cut, cut_counts), axis=1)
        encoded = words.encode()
        byte_of = ints(np.flatnonzero(np.frombuffer(encoded, np.uint8) & 0xC0 != 0x80))
        from_start, from_end = np.repeat(starts, word_cuts), np.repeat(ends + 1, word_cuts)
        start, end = (byte_of.take(at + np.where(at < 0, from_end, from_start)) for at in bounds)
        source = bytearray(encoded)
        if queries != words:
            given = queries.encode()
            breaks = np.flatnonzero(np.frombuffer(given, np.uint8) == _NEWLINE) + len(source)
            echo = np.delete(line_start[:-1], first_line[1:] - 1)
            start[echo] = np.repeat(np.append(len(source), breaks[:-1] + 1), counts - 1)
            end[echo] = np.repeat(breaks, counts - 1)
            source += given
        text_at += len(source)
        source += self._texts
        if repeats.any():
            asked, meant = queries.split("\n"), words.split("\n")
            for index in np.flatnonzero(repeats).tolist():
                text = self._answer(asked[index], meant[index]).encode()
                cut = line_start[first_line[index]]
                text_at[cut], text_size[cut] = len(source), len(text)
                source += text
        places = np.column_stack([text_at, start]).ravel()
        sizes = np.column_stack([text_size, end - start]).ravel()
        return np.frombuffer(source, np.uint8).take(ranges(places, sizes)).tobytes()

    def _answer(self, query: str, word: str) -> str:
        readings = self.readings(word, self.automaton.follow(word))
        return answer(query, [str(reading) for reading in readings])

    @cached_property
    def _padded_scripts(self) -> Ints:
        return np.append(self.automaton.scripts, np.int32(0))

    def _unpack(self, script: int) -> tuple[list[tuple[str, int, int]], tuple[str, ...]]:
        """A script's cuts for the lemma alone, and its features."""
        tags = self.tags[self._script_tags[script]]
        rows = self._cuts[:, self._first_cut[script] + 1 : self._first_cut[script + 1]].T.tolist()
        parts = [
            (self._texts[at : at + size].decode(), start, end) for at, size, start, end in rows
        ]
        parts[0] = (parts[0][0].removeprefix("\t"), *parts[0][1:])
        parts[-1] = (parts[-1][0].removesuffix(f"{Reading('', tags)}\n"), 0, 0)
        self._unpacked[script] = parts, tags
        return parts, tags


def _repeats(automaton: Automaton, scripts: Sequence[Script]) -> bytes:
    """For each state, whether two of its scripts might write the same analysis.

    Homonyms can reach one lemma by different steps. That takes the same tag and the same change in
    length, which is rare enough for such words to be answered one by one.
    """
    kinds: dict[tuple[int, int], int] = {}
    growth = {
        steps: sum(len(cut[0]) for cut in cuts(steps)) - steps.count(SKIP)
        for steps in {steps for _, steps in scripts}
    }
    kind_of = ints([kinds.setdefault((tag, growth[steps]), len(kinds)) for tag, steps in scripts])
    owners = np.repeat(np.arange(automaton.dead + 1), np.diff(automaton.first_script))
    keys = np.sort(owners << 32 | kind_of[automaton.scripts])
    flags = np.zeros(automaton.dead + 1, bool)
    flags[keys[1:][keys[1:] == keys[:-1]] >> 32] = True
    return flags.tobytes()
