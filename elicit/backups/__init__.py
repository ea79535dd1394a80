"""A whole installation in one file, for any database and any later release.

The file records which migrations had run. Restoring runs just those, fills the tables, and then
runs the rest. So no code here knows a table by name, and old backups need no converters.
docs/file-formats.md describes the format.
"""

from elicit.backups.reading import restore
from elicit.backups.writing import back_up

__all__ = ["back_up", "restore"]
