"""Guess the forms that a partial table lacks, from the full tables that are like it."""
