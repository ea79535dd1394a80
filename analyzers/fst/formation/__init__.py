"""Words beyond inflection in the transducer, and their morphs. `compiling.py` has the order."""
