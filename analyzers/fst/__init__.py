"""Transducers: compiled with pynini, kept in one file, and run with numpy."""
