"""The one folder that holds the SQLite database and the secret key."""

import os
import secrets
import tempfile
from pathlib import Path

import platformdirs


def data_folder() -> Path:
    chosen = os.environ.get("MORPHLOOM_DATA")
    return Path(chosen).resolve() if chosen else platformdirs.user_data_path("morphloom", False)


def secret_key(folder: Path) -> str:
    path = folder / "secret-key"
    if not path.exists():
        # Written aside first, so that a crash cannot leave an empty key.
        handle, draft = tempfile.mkstemp(dir=folder)
        with open(handle, "w") as file:
            file.write(secrets.token_urlsafe(50))
            file.flush()
            os.fsync(handle)
        os.replace(draft, path)
    return path.read_text().strip()
