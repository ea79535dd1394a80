"""What a linguist can state, checked against the grammar as it stands."""
