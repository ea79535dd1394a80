"""The numbers of the learner that are neither prices in bits nor weights of analogy."""

# What counts as often: a citation affix is lacking in this share of the forms, harmony has fewer
# exceptions, and a table with this share of the cells is a model for others.
SOME = 1 / 5
# What counts as usually: one like sound stands in for a letter, two word classes have the same
# affixes, or a shape is about as common in its cell as any.
MOST = 2 / 3
WORTH_CUTTING = 9 / 10  # of their length as wholes, below which endings are cut into positions
FEW = 3  # witnesses: fewer may be a slip or a coincidence

# These only bound the search, and so its time.
BEAM = 4  # candidates that are followed up at once
CUTTING_ROUNDS = 6
ENDINGS = 900  # of one word class, in which positions are sought; the others are cut like them
FEW_ENDINGS = 120  # below which every promising cut is tried in full
POSITIONS = 10  # on one side of the stem
FORMS_OF_A_WORD = 40  # from which its citation affixes are found
LONGEST_EDIT = 4  # letters that one rule changes
LONGEST_INSERT = 3  # letters of an infix, or between two copies
REACH = 2  # letters by which a cut may move from where the stem's likeness alone puts it
FORMS_FOR_A_WITNESS = 4000  # past these a stem rule needs two words, past four times as many three
REGIONS = 2000  # of a vast sub-table; with more, cells share a stem that might have differed
RULE_SAMPLE = 1500  # forms in which a rule is sought; it is then tried on all
LONGEST_ENDING = 6  # letters by which words are compared
KNOWN_WORDS = 3000  # from which marks are guessed
HELD_OUT = 300  # of those, on which the sets of weights are tried
SIMILAR_WORDS = 400  # among which the models for a table's gaps are sought
COMPARED_FORMS = 24  # by which those are found
VOTERS = 5  # known forms that vote on a gap
MODELS = 12  # words that each of them consults, and cells that vote on an unseen ending
FAINTEST = 300  # times less weight than those before it, and a model is not consulted
SUREST = 0.98  # of a mark, when weights are tried, so that no one word rules a set of them out
