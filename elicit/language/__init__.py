"""How a language is written, its word classes and their categories."""
