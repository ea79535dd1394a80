"""Morphloom's engine. The names in `__all__` are its public API; all else is internal."""
