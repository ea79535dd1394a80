"""Glossed words as evidence for the grammar. `gathering.py` has the whole."""
