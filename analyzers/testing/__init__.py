"""An analyzer put to the test: coverage on running text, near misses, and why things fail."""
