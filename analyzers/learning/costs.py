"""The one measure: how many bits it takes to write down the grammar, and the answers given it.

Every choice of the learner compares two such lengths. The prices below say what the parts of a
grammar cost to write, and are all the numbers that those comparisons use.
"""

from math import lgamma, log, log2

LETTER = 5.0  # one letter among about thirty
FEATURE = 4.0  # one feature among about sixteen
CLASS = 3.0  # a class of letters, or any other choice among about eight
SIGN = 1.5  # a boundary, a star or a comma
MARK = 6.0  # a name for a list of words
AFFIX = 12.0  # a line of the grammar, with its place in the order
POSITION = 4 * AFFIX  # a further position, which may or may not be filled in each cell
SPOILT = 4 * LETTER  # a form that a rule makes wrong, and that is then stored
WITNESS = 7.0  # of a rule's context, what one word that fits it can vouch for

_LN2 = log(2)


def spelling(text: str) -> float:
    return LETTER * len(text) + SIGN


def selection(chosen: float, others: float) -> float:
    """Saying how many of some things are chosen, and then which."""
    total = chosen + others
    ways = lgamma(total + 1) - lgamma(chosen + 1) - lgamma(others + 1)
    return ways / _LN2 + log2(total + 1) / 2


def mixture(counts: list[float], kinds: int) -> float:
    """A sequence with these counts of `kinds` values, by the Krichevsky-Trofimov code."""
    total = lgamma(sum(counts) + kinds / 2) - lgamma(kinds / 2)
    return (total - sum([lgamma(count + 0.5) - lgamma(0.5) for count in counts])) / _LN2
