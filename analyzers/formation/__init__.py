"""Clitics, derivation, compounds, and endings on names and numbers, on top of a learned grammar."""
