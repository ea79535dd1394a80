"""The part of an analyzer for the cells that are too many to list: it goes affix by affix."""
