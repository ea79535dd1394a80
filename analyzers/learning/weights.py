"""What makes words, endings and letters alike, where the learner guesses by analogy or aligns.

Unless a comment says otherwise, a weight is what a model gains, on a log scale. They were set on
development data. tests/engine/learning/test_weights.py has for each a case that it alone decides.
"""

from itertools import product

# In guessing a word's marks: by each letter of a shared ending, by each of a shared start, by the
# same last vowel, and by the same run of vowels and consonants. Each mark takes the set that
# predicts it best, and the first is presumed.
SOUNDS = ((1.2, 0.2, 0.5, 0.4), *product((0.4, 1.2, 2.2), (0.0, 1.2), (0.0, 2.0), (0.0, 1.5)))
PRESUMED = 1.5
SAME_CLASS = 2.0  # each of the word class and the two citation affixes
SAME_PARADIGM = 8.0  # that a person named
AGREEMENT = 3.0  # in the marks that both have shown
ANY_MARK = 0.05  # how much one mark bears on another before any word has shown both
STRANGERS = 3.0  # so many more words are supposed to lack a mark than have been seen to
# Last letters of one class count as so many letters in common.
NATURAL_CLASS, DECLARED_CLASS = 0.3, 2.0

# In filling the gaps of a table.
INFLECTION = 5.0  # its known forms are made in the same way
ENDING_LETTER, FIRST_LETTER, LAST_VOWEL = 0.5, 0.2, 0.7
OPEN_END = 2.0  # both end in a vowel, or neither does
# A known form's vote gains if its cell has always had the form of the wanted one, and loses by each
# letter in which the two differ on average, and by how seldom they have been seen together.
SYNCRETISM, DIFFERENCE, STRANGENESS = 1.5, 0.15, 3.0
MISFIT = 0.05  # the share of its models' weight that a known form holds back, lest they do not fit

# The chance that two cells differ in their stems starts even, and rises by each feature that parts
# them. It falls for the citation form, for the same affixes, and for affixes that begin alike.
FEATURE_APART, CITATION_STEM, SAME_AFFIXES, SAME_MEETING = 0.01, 0.05, 0.2, 0.1
CLASH = 8.0  # what a model loses if its known cells share their stems quite otherwise

# In aligning, where a letter that is changed, lost or added costs 1. Another accent costs less, and
# a letter of no class more. A vowel at the stem's edge is rather lost than changed, by so much.
SAME_BASE, NO_CLASS, EDGE_VOWEL = 0.2, 0.3, 0.25
# Beside stated affixes, a letter that is left over costs less, and so does a meta-letter's kin.
LEFT_OVER, META_KIN = 0.1, 0.5

# In guessing an ending from three others, as factors. A vote keeps so much for each trait that
# parts their cells, and so much for each thing that is odd about the ending.
TRAIT_APART, ODDITY = 0.6, 0.4
# To win, it needs so many times the votes of the ending that the positions give, and so many more.
POSITIONAL, LEAST_VOTES = 6.0, 0.25

# Each citation affix starts as if so many of so many words with it had been like no other.
SURPRISES, SUPPOSED_WORDS = 1.5, 2.0
