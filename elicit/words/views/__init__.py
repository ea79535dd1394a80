"""The pages for the list of words and for one word."""
