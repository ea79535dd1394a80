"""Accounts, signing in, members and invitations, all without mail."""
