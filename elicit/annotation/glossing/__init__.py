"""Glossed texts: reading them, correcting their glosses, and taking them out."""
