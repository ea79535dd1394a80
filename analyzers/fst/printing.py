"""The printed analyses of a block of words, gathered from byte ranges in one pass.

A line is a script's cuts, each a text and then a slice. The first slice is the query, the last is
the features, and those between come from the stem:

    ""  bilecie    "\\t"  bile    "t"  +N+LOC+SG\\n
"""

import unicodedata

import numpy as np

from analyzers.fst.lookup import FEW, NO_RESULT, Lookup, Reading, answer
from analyzers.fst.network import Ints, code_points, ints, offsets, ranges

_NEWLINE = ord("\n")


class Printer:
    def __init__(self, lookup: Lookup) -> None:
        self._lookup = lookup
        # A word's last line takes the second newline too.
        endings = [*(str(Reading("", tags)) for tags in lookup.slots.tags), NO_RESULT]
        encoded = [f"{ending}\n\n".encode() for ending in endings]
        self._ending_sizes = ints(list(map(len, encoded))) - 1
        self._ending_at = offsets(self._ending_sizes + 1)[:-1] + len(lookup.scripts.texts)
        self._texts = b"".join([lookup.scripts.texts, *encoded])

    def lines(self, queries: str) -> bytes:
        """The answers to a block of queries, each of which ends with a newline."""
        words = unicodedata.normalize("NFC", queries)
        padded = " " in words and (" \n" in words or "\n " in words or words.startswith(" "))
        if padded or "\t" in words:
            words = "\n".join([word.strip(" \t") for word in words.split("\n")])
        if words.count("\n") < FEW:
            pairs = zip(queries.split("\n")[:-1], words.split("\n"), strict=False)
            return "".join([self._answer(query, word) for query, word in pairs]).encode()
        return self._gathered(queries, words)

    def _answer(self, query: str, word: str) -> str:
        return answer(query, self._lookup.analyses(word))

    def _gathered(self, queries: str, words: str) -> bytes:
        lookup = self._lookup
        characters = code_points(words)
        starts, ends = _lines(characters)
        listed = words.split("\n") if lookup.orders else []
        found = lookup.rank(lookup.search(characters, starts, ends), words, listed)

        # An item for each printed line. A word without analyses has one, with the empty script.
        counts = np.bincount(found.word, minlength=len(ends))
        lines = np.cumsum(counts == 0).take(found.word) + np.arange(len(found.word))
        counts = np.maximum(counts, 1)
        last_line = np.cumsum(counts) - 1

        def by_line(values: Ints, otherwise: int) -> Ints:
            column = np.full(last_line[-1] + 1, otherwise, np.int32)
            column[lines] = values
            return column

        scripts = by_line(lookup.script_of.take(found.label), lookup.scripts.empty)
        tags = by_line(found.tag, len(self._ending_at) - 1)
        from_start, from_end = by_line(found.start, 0), by_line(found.end + 1, 0)

        # An item for each cut, with the byte ranges of its text and of its slice.
        cut_counts, (text_at, text_size, *bounds) = lookup.scripts.cuts_of(scripts)
        first_cut = offsets(cut_counts)
        encoded = words.encode()
        byte_of = ints(np.flatnonzero(np.frombuffer(encoded, np.uint8) & 0xC0 != 0x80))
        from_start, from_end = np.repeat(from_start, cut_counts), np.repeat(from_end, cut_counts)
        start, end = (byte_of.take(at + np.where(at < 0, from_end, from_start)) for at in bounds)
        size = end - start
        source = bytearray(encoded)
        starts, ends = byte_of.take(starts), byte_of.take(ends)
        if queries != words:
            given = queries.encode()
            starts, ends = (at + len(source) for at in _lines(np.frombuffer(given, np.uint8)))
            source += given
        start[first_cut[:-1]] = np.repeat(starts, counts)
        size[first_cut[:-1]] = np.repeat(ends - starts, counts)
        last_cut = first_cut[1:] - 1
        start[last_cut] = self._ending_at.take(tags) + len(source)
        size[last_cut] = self._ending_sizes.take(tags)
        size[last_cut.take(last_line)] += 1
        text_at += len(source)
        source += self._texts
        places = np.column_stack([text_at, start]).ravel()
        sizes = np.column_stack([text_size, size]).ravel()
        return np.frombuffer(source, np.uint8).take(ranges(places, sizes)).tobytes()


def _lines(codes: np.ndarray) -> tuple[Ints, Ints]:
    """Where each line starts, and where its newline is."""
    ends = ints(np.flatnonzero(codes == _NEWLINE))
    return np.append(np.int32(0), ends[:-1] + 1), ends
