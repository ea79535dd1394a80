"""The linguist's screens: trying words, deciding on rules and paradigms, and the history."""
