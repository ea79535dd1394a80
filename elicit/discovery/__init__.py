"""New words suggested from a text, and the rules by which they are guessed."""
