"""Find each morph in its word, since a morpheme line often gives underlying shapes.

>>> spell_out("evlerden", ("ev", "lar", "dan"), stem=0)
('ev', 'ler', 'den')
"""

from functools import lru_cache

from rapidfuzz.distance import Levenshtein, Postfix, Prefix

Change = tuple[str, str, str]  # where ("start", "end" or "inside"), from what, to what


@lru_cache(maxsize=200_000)
def spell_out(word: str, shapes: tuple[str, ...], stem: int) -> tuple[str, ...]:
    """Cut the word into the pieces nearest to the shapes. In doubt, the stem is unchanged."""
    if "".join(shapes) == word:
        return shapes
    best: dict[int, tuple[float, tuple[str, ...]]] = {0: (0, ())}
    for at, shape in enumerate(shapes):
        reached: dict[int, tuple[float, tuple[str, ...]]] = {}
        for start, (cost, pieces) in best.items():
            furthest = min(len(word), start + len(shape) + 5)
            for end in [len(word)] if at == len(shapes) - 1 else range(start, furthest + 1):
                piece = word[start:end]
                extra = max(0, len(piece) - len(shape))
                distance = Levenshtein.distance(piece, shape)
                total = cost + distance + 0.1 * (not piece) + (at == stem) * (0.3 * extra)
                total += 0.2 * (at == stem and not shape.startswith(piece))
                if end not in reached or total < reached[end][0]:
                    reached[end] = total, (*pieces, piece)
        best = reached
    return best[len(word)][1]


def change_in(shape: str, piece: str) -> Change | None:
    if shape == piece:
        return None
    start = Prefix.similarity(shape, piece)
    end = Postfix.similarity(shape[start:], piece[start:])
    old, new = shape[start : len(shape) - end], piece[start : len(piece) - end]
    return "end" if not end else "inside" if start else "start", old, new
