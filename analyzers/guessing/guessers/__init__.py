"""Guessers that label one word by its letters, and their training."""
