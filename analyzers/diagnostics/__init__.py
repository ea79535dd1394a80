"""An analyzer put to the test: coverage, near misses, why things fail, and what to ask next."""
