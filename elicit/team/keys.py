"""Secrets that are shown once. Only a digest is kept, so a copy of the database opens nothing."""

import hashlib
import secrets


def new_key() -> str:
    return secrets.token_hex(20)


def digest(key: str) -> str:
    """A fast hash is enough: 160 random bits cannot be guessed."""
    return hashlib.sha256(key.encode(errors="replace")).hexdigest()
