"""Rewrite rules, found by transformation-based learning."""
