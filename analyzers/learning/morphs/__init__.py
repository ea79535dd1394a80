"""From forms to morphs: where stems end, where affixes part, and which features they express."""
