"""The linguist's screens: paradigms, rules, trying words, and the history of builds."""
