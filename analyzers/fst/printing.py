"""The printed analyses of a block of words, copied together from byte ranges.

A line is the query, a tab, the cuts of a script, and the features. A cut is a text and then a slice
of the stem:

    bilecie    \\t    ""  bile    "t"  ""    +N+LOC+SG\\n

`answer` is the plain way to print the same.
"""

import re
import unicodedata
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from analyzers.fst.lookup import FEW, NO_RESULT, Found, Lookup, Paths, answer
from analyzers.fst.network import Indexes, Ints, code_points

_NEWLINE = ord("\n")
_PADDED = re.compile(rb" (?:\n|(?<![^\n] ))")  # a space at either end of a line
_FIRST_MARK = 0x300  # text with only lower code points is in NFC
_LONG = 120  # bytes. Every line of a block costs as much as its longest.


class Printer:
    def __init__(self, lookup: Lookup) -> None:
        self._lookup = lookup
        # A word's last line takes the second newline too.
        endings = [f"{ending}\n\n".encode() for ending in [*lookup.slots.written, NO_RESULT]]
        self._ending_sizes = np.array([len(ending) - 1 for ending in endings])
        self._endings = np.array(endings)

    def lines(self, queries: bytes) -> bytes:
        """The answers to a block of queries in UTF-8, each of which ends with a newline."""
        words = given = queries.decode()
        if b"\t" in queries or (b" " in queries and _PADDED.search(queries)):
            words = "\n".join([word.strip(" \t") for word in words.split("\n")])
        characters = code_points(words)
        if characters.max(initial=0) >= _FIRST_MARK and not unicodedata.is_normalized("NFC", words):
            words = unicodedata.normalize("NFC", words)
            characters = code_points(words)
        starts, ends = _lines(characters)
        if len(ends) < FEW or not self._lookup.in_bulk:
            pairs = zip(given.split("\n")[:-1], words.split("\n"), strict=False)
            return "".join([self._answer(query, word) for query, word in pairs]).encode()

        encoded = queries if words is given else words.encode()
        byte_of = np.flatnonzero(np.frombuffer(encoded, np.int8) >= -64)  # no continuation byte
        if words is given:
            firsts, lasts = byte_of.take(starts), byte_of.take(ends)
        else:
            firsts, lasts = _lines(np.frombuffer(queries, np.uint8))
        if len(long := np.flatnonzero(lasts - firsts > _LONG)):
            cuts = [0, *np.column_stack([firsts[long], lasts[long] + 1]).ravel().tolist(), None]
            return b"".join([self.lines(queries[start:end]) for start, end in pairwise(cuts)])

        lookup = self._lookup
        listed = words.split("\n") if lookup.orders else []
        found = lookup.rank(lookup.search(characters, starts, ends), words, listed)
        (paths, path, tags), scripts, counts = self._with_unknown(found, len(ends))
        heads = _Rows(len(scripts))  # a path's query and lemma
        sizes = (lasts + 1 - firsts).take(paths.word)
        heads.add(queries.replace(b"\n", b"\t"), firsts.take(paths.word), sizes)
        edges = paths.end + 1, paths.start
        for some, (text_at, text_size, *bounds) in lookup.scripts.cuts_of(scripts):
            heads.add(lookup.scripts.texts, text_at, text_size, some)
            start, end = (
                byte_of.take(at + np.where(at < 0, edges[0][some], edges[1][some])) for at in bounds
            )
            heads.add(encoded, start, end - start, some)
        return self._ended(heads, path, tags, counts.cumsum() - 1)

    def _answer(self, query: str, word: str) -> str:
        return answer(query, self._lookup.analyses(word))

    def _with_unknown(self, found: Found, words: int) -> tuple[Found, Ints, Indexes]:
        """With a line for each word that has none; the paths' scripts; the words' line counts."""
        lookup, (paths, path, tags) = self._lookup, found
        owners, scripts = found.word, lookup.script_of.take(paths.label)
        counts = np.bincount(owners, minlength=words)
        if len(unknown := np.flatnonzero(counts == 0)):
            # Each gets a line, from a path with the empty script.
            places = np.searchsorted(owners, unknown)
            path = np.insert(path, places, len(scripts) + np.arange(len(unknown)))
            tags = np.insert(tags, places, len(self._endings) - 1)
            scripts = np.append(scripts, np.full(len(unknown), lookup.scripts.empty, np.int32))
            after = 0, len(unknown)
            start, end = np.pad(paths.start, after), np.pad(paths.end, after)
            paths = Paths(np.append(paths.word, unknown), start, end, np.pad(paths.label, after))
            counts[unknown] = 1
        return Found(paths, path, tags), scripts, counts

    def _ended(self, heads: "_Rows", path: Indexes, tags: Ints, last_lines: Indexes) -> bytes:
        lines = heads.written(spare=self._endings.itemsize).take(path)
        sizes = heads.sizes.take(path)
        places = np.arange(len(lines)) * lines.itemsize + sizes
        _windows(lines, self._endings.itemsize)[places] = _items(self._endings).take(tags)
        sizes += self._ending_sizes.take(tags)
        sizes[last_lines] += 1
        return _joined(lines, sizes)


class _Rows:
    """Rows of bytes that grow at their ends by ranges of other bytes.

    Each range is copied with what follows it, up to the size of the longest, as one array item.
    """

    def __init__(self, count: int) -> None:
        self.sizes = np.zeros(count, np.intp)
        self._pieces: list[tuple[NDArray[np.void], Indexes | slice, Indexes]] = []
        self._width = 0

    def add(
        self, source: bytes, starts: Indexes, sizes: Indexes, rows: Indexes | slice = slice(None)
    ) -> None:
        if size := int(sizes.max(initial=0)):
            columns = self.sizes[rows].copy()
            self._pieces.append((_windows(source + bytes(size), size)[starts], rows, columns))
            self._width = max(self._width, int(columns.max()) + size)
            self.sizes[rows] += sizes

    def written(self, spare: int) -> NDArray[np.void]:
        """An item for each row, with room for so many more bytes."""
        written = np.empty(len(self.sizes), f"V{self._width + spare}")
        row_at = np.arange(len(written)) * written.itemsize
        for pieces, rows, columns in self._pieces:
            _windows(written, pieces.itemsize)[row_at[rows] + columns] = pieces
        return written


def _joined(rows: NDArray[np.void], sizes: Indexes) -> bytes:
    """So many bytes of each. Whole rows are copied in order, each over the excess of the last."""
    ends = sizes.cumsum()
    page = np.empty(ends[-1] + rows.itemsize, np.uint8)
    _windows(page, rows.itemsize)[ends - sizes] = rows
    return page[: ends[-1]].tobytes()


def _items(texts: NDArray[np.bytes_]) -> NDArray[np.void]:
    return texts.view(f"V{texts.itemsize}")


def _windows(data: bytes | np.ndarray, size: int) -> NDArray[np.void]:
    """An item for each place, with so many bytes from there on."""
    length = len(data) if isinstance(data, bytes) else data.nbytes
    return np.ndarray(length - size + 1, f"V{size}", data, strides=(1,))


def _lines(codes: np.ndarray) -> tuple[Indexes, Indexes]:
    """Where each line starts, and where its newline is."""
    ends = np.flatnonzero(codes == _NEWLINE)
    return np.append(0, ends + 1)[:-1], ends
