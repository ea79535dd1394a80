"""What each clue is worth, in log odds. `benchmarks/near_misses.py --fit` prints these numbers.

No clue names a letter, an affix or a feature, so the same weights serve every language. Each
has two: for a grammar learned from many words, and what is added for one that is young.
"""

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

ALONE = {
    "always": (-3.61, 0.26),
    # The word
    "size of the lexicon": (-0.34, -0.31),
    "its tokens": (0.39, -0.14),
    "forms one edit away": (-0.44, -0.04),
    # The form
    "the text has the form too": (-0.23, -0.85),
    "two edits": (-1.34, -0.19),
    "edits apart": (-0.25, -0.99),
    "the word only adds to it": (1.17, -0.69),
    "the word is shorter": (0.06, 1.05),
    "accents changed": (0.78, 1.27),
    "vowels changed": (-0.22, -0.08),
    "consonants changed": (-0.55, -0.86),
    "letters doubled": (1.45, -0.72),
    "vowels added": (1.07, 0.62),
    "consonants added": (0.54, -0.46),
    "the answers show the alternation": (0.23, 0.11),
    "two vowels changed": (0.26, 0.09),
    "oddness of the form's letters": (0.11, -0.03),
    "oddness of the word's letters": (-0.10, -0.10),
    "words that start as both do": (-0.35, -0.03),
    "words that go on as the word does": (-0.02, 0.26),
    # The stem
    "information in the shared stem": (1.34, 0.12),
    "the same, up to a limit": (0.03, 0.05),
    "the edit ends where the suffix starts": (0.06, -0.99),
    "the edit is between letters that no answer joins": (-0.02, 1.61),
    "the edit is all in the suffix": (-0.23, 0.36),
    "length of the suffix": (0.77, 0.04),
    "letters between the edit and the suffix": (-0.03, -1.21),
    "the word keeps more of the lemma": (0.54, 0.21),
    "the form is the lemma": (-0.18, -0.13),
    "only the word has a capital": (-1.76, 0.46),
    "the lemma has a capital": (-0.25, -0.51),
    "the lemma's forms in the text": (0.51, -0.45),
    "the learner's confidence": (-1.57, 0.89),
    "the lemma has answers": (0.45, -0.90),
    # The cell
    "it was answered": (1.05, 0.77),
    "it was answered, where tables are full": (-0.39, -1.41),
    "its answers have the word's tail": (1.55, -0.78),
    "only other cells have that tail": (-0.18, -0.60),
    "its answers": (0.28, -0.15),
    "fit of the length": (0.43, 0.16),
    "fit of the last letters": (0.09, 0.17),
    "fit of the last consonants": (0.09, 0.42),
    "fit of its features": (0.32, -0.18),
}

TOGETHER = {
    "always": (-0.54, 0.24),
    "the first step's odds": (0.74, 0.25),
    "gain from like cells": (0.04, 1.64),
    "gain from like cells, where tables are full": (-0.00, -0.43),
    "the lemma's other cells": (-0.24, 0.79),
    "other lemmas": (-0.41, -0.61),
    "certainty that it is a near miss": (0.24, -0.19),
    "the change in other lemmas": (0.04, 0.22),
    "the change in that cell of other lemmas": (0.20, -0.30),
    "other near misses of the lemma": (0.01, -0.33),
    "the change in other forms of the lemma": (0.29, 0.30),
    "other words that claim the cell": (0.31, -0.72),
}


def blended(table: Mapping[str, tuple[float, float]], young: float) -> NDArray[np.float64]:
    return np.array([grown + young * more for grown, more in table.values()])
