"""The list of words, and each word's table with its answers and disputes."""
