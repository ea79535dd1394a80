"""The pages for the letters, the word classes and the interview."""
