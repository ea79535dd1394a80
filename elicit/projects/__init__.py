"""A person's languages: starting one, its overview and settings, and deleting it."""
