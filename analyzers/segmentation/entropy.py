"""Branching entropy: how hard it is to guess the letter on the other side of a gap.

After *elephan* little but *t* can follow; after *elephant* anything can. Gap `k` lies before
letter `k`, and a text is an array of letter numbers in which `BREAK` ends each run of letters.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

BREAK = 0

Letters = NDArray[np.int64]
Entropies = NDArray[np.float64]


def summed_entropies(letters: Letters) -> Iterator[Entropies]:
    """Each gap's entropy in both directions, summed over the orders up to 1, up to 2, and so on."""
    total = np.zeros(len(letters))
    for before, after in zip(entropies(letters), entropies(letters[::-1]), strict=True):
        total = total + np.roll(_corrected(*before), 1) + _corrected(*after)[::-1]
        yield total


def entropies(letters: Letters) -> Iterator[tuple[Entropies, Entropies]]:
    """For n = 1, 2, ... and the n-gram that ends at each place: its entropy, and its frequency.

    `grams[i]` numbers the n-gram that ends at `i`. Pairing it with the next letter and numbering
    the pairs both counts the continuations and gives the (n+1)-grams, so an order costs one sort.
    The text is read as a ring, which its final break closes.
    """
    base = int(letters.max()) + 1
    following = np.roll(letters, -1)
    grams = letters
    while True:
        pairs, longer, counts = np.unique(
            grams * base + following, return_inverse=True, return_counts=True
        )
        contexts = pairs // base
        totals = np.bincount(contexts, counts).astype(np.float64)
        shares = counts / totals[contexts]
        entropy = np.bincount(contexts, -shares * np.log2(shares)).astype(np.float64)
        yield entropy[grams], totals[grams]
        grams = np.roll(longer, 1)


def _corrected(entropy: Entropies, seen: Entropies) -> Entropies:
    """Take off half of what is usual for contexts that were seen about as often.

    A context seen twice cannot show more than one bit, so in a small text rare words never end.
    """
    band = np.round(1.5 * np.log2(seen)).astype(np.int64)
    usual = np.bincount(band, entropy) / np.maximum(np.bincount(band), 1)
    return entropy - usual[band] / 2
