"""Words found in a text without spaces (Zhikov, Takamura and Okumura 2010).

Four things differ from the paper, for the sake of small texts. `entropy` corrects for rare
contexts. `threshold` starts its search from the deepest valley, and may refund the lexicon's
charge. `segmenter` takes a sample of a raw text along.
"""
