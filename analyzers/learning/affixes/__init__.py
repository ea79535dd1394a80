"""Which features each affix of a position expresses, and which words take it."""
