"""Test texts, their coverage and their near misses."""
