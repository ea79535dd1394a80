"""Texts with their words found and analysed in context."""
