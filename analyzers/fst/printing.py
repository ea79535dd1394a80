"""The printed analyses of a block of words, copied together from byte ranges.

A line is the query, a tab, the cuts of a script, and the features. A cut is a text and then a slice
of the stem:

    bilecie    \\t    ""  bile    "t"  ""    +N+LOC+SG\\n
"""

import unicodedata
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from analyzers.fst.lookup import FEW, NO_RESULT, Indexes, Lookup, answer
from analyzers.fst.network import Ints, code_points, ints, offsets, small_order

_NEWLINE = ord("\n")


class Printer:
    def __init__(self, lookup: Lookup) -> None:
        self._lookup = lookup
        # A word's last line takes the second newline too.
        endings = [*lookup.slots.written, NO_RESULT]
        encoded = [f"{ending}\n\n".encode() for ending in endings]
        self._ending_sizes = ints(list(map(len, encoded))) - 1
        self._ending_at = offsets(self._ending_sizes + 1)[:-1]
        self._endings = b"".join(encoded)

    def lines(self, queries: str) -> bytes:
        """The answers to a block of queries, each of which ends with a newline."""
        words = unicodedata.normalize("NFC", queries)
        padded = " " in words and (" \n" in words or "\n " in words or words.startswith(" "))
        if padded or "\t" in words:
            words = "\n".join([word.strip(" \t") for word in words.split("\n")])
        if words.count("\n") < FEW or not self._lookup.in_bulk:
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

        encoded = words.encode()
        byte_of = ints(np.flatnonzero(np.frombuffer(encoded, np.uint8) & 0xC0 != 0x80))
        given, starts, ends = encoded, byte_of.take(starts), byte_of.take(ends)
        if queries != words:
            given = queries.encode()
            starts, ends = _lines(np.frombuffer(given, np.uint8))
        page = _Page(len(tags))
        page.add(given, starts.repeat(counts), (ends - starts).repeat(counts))
        page.add_tab()
        for some, (text_at, text_size, *bounds) in lookup.scripts.cuts_of(scripts):
            page.add(lookup.scripts.texts, text_at, text_size, some)
            edges = from_start[some], from_end[some]
            start, end = (byte_of.take(at + np.where(at < 0, *edges[::-1])) for at in bounds)
            page.add(encoded, start, end - start, some)
        sizes = self._ending_sizes.take(tags)
        sizes[last_line] += 1
        page.add(self._endings, self._ending_at.take(tags), sizes)
        return page.written()


class _Page:
    """Lines that grow at their ends by ranges of bytes."""

    def __init__(self, lines: int) -> None:
        self._widths = np.zeros(lines, np.int32)
        self._pieces: list[tuple[bytes, Ints, Ints, Indexes | slice, Ints]] = []

    def add(
        self, source: bytes, starts: Ints, sizes: Ints, lines: Indexes | slice = slice(None)
    ) -> None:
        if sizes.any():
            self._pieces.append((source, starts, sizes, lines, self._widths[lines].copy()))
            self._widths[lines] += sizes

    def add_tab(self) -> None:
        self._widths += 1

    def written(self) -> bytes:
        line_at = offsets(self._widths)
        page = bytearray(b"\t") * int(line_at[-1])
        for source, starts, sizes, lines, column in self._pieces:
            # Ranges of one size are copied as items of that size, not byte by byte.
            order = small_order(sizes)
            places = (line_at[:-1][lines] + column).take(order)
            starts, sizes = starts.take(order), sizes.take(order)
            changes = np.flatnonzero(sizes[1:] != sizes[:-1]) + 1
            for first, end in pairwise([0, *changes.tolist(), len(sizes)]):
                if size := int(sizes[first]):
                    own = slice(first, end)
                    _windows(page, size)[places[own]] = _windows(source, size)[starts[own]]
        return bytes(page)


def _windows(data: bytes | bytearray, size: int) -> NDArray[np.void]:
    """An item for each place, with so many bytes from there on."""
    return np.ndarray(len(data) - size + 1, f"V{size}", data, strides=(1,))


def _lines(codes: np.ndarray) -> tuple[Ints, Ints]:
    """Where each line starts, and where its newline is."""
    ends = ints(np.flatnonzero(codes == _NEWLINE))
    return np.append(np.int32(0), ends[:-1] + 1), ends
