"""The test view."""
