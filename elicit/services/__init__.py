"""What the screens do to a project. Nothing here knows of requests."""
