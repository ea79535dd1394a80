"""From the learned affixes and rules to each word's marks, stems and paradigm."""
