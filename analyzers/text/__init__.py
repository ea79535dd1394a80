"""Running text: finding its words, and choosing their analyses in context."""
