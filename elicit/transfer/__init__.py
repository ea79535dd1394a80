"""Into and out of a project: imports, exports and the JSON API."""
