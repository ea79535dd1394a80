"""What a person can say about the letters, the word classes and their paradigms."""
