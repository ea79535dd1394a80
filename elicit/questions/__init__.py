"""Choosing and asking the next question."""
