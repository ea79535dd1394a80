"""Cut words into morphs and gloss them, in their sentences. `glosser.py` has the whole."""
