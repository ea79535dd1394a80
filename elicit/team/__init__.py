"""Members and their roles, invitations, and forgotten passwords, all without mail."""
