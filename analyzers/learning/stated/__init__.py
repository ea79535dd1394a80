"""Obey the affixes, marks and minor rules that a linguist has stated."""
