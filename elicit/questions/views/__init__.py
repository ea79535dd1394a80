"""The screens of the interview, the questions and a word's answers."""
