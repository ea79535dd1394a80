"""How far to trust a rule: more when it is seldom wrong, often tried and long.

The score is the lower end of a confidence interval, which a longer affix narrows (Mikheev 1996,
section 2.2). Nakov and Paskaleva widen it for rare rules with Student's t.

>>> round(mikheev_score(right=99, total=100, length=3), 3)
0.976
"""

from functools import lru_cache
from math import log, pi, sqrt, tan
from statistics import NormalDist

_QUANTILE = 0.95


def mikheev_score(right: float, total: float, length: int) -> float:
    return _score(right, total, length, 1.65)


def nakov_score(right: float, total: float, length: int) -> float:
    return max(0.0, _score(right, total, length, students_t(max(1, round(total) - 1))))


def _score(right: float, total: float, length: int, t: float) -> float:
    p = (right + 0.5) / (total + 1)
    return p - t * sqrt(p * (1 - p) / total) / (1 + log(max(length, 1)))


@lru_cache(maxsize=4096)
def students_t(freedom: int) -> float:
    """The bound of a 90% interval: exact for one and two degrees, then by Fisher's expansion."""
    if freedom == 1:
        return tan(pi * (_QUANTILE - 0.5))
    if freedom == 2:
        return (2 * _QUANTILE - 1) / sqrt(2 * _QUANTILE * (1 - _QUANTILE))
    z = NormalDist().inv_cdf(_QUANTILE)
    return (
        z
        + (z**3 + z) / (4 * freedom)
        + (5 * z**5 + 16 * z**3 + 3 * z) / (96 * freedom**2)
        + (3 * z**7 + 19 * z**5 + 17 * z**3 - 15 * z) / (384 * freedom**3)
    )
