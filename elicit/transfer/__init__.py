"""Into and out of a project: imports, large downloads and the JSON API."""
