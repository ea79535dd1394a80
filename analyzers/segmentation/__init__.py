"""Words found in a text without spaces (Zhikov, Takamura and Okumura 2010)."""
