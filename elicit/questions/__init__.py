"""What is put to a speaker: the interview, single questions, prompts, and disagreements."""
