"""Running text: its tokens and sentences, and which tokens an analyzer knows."""
