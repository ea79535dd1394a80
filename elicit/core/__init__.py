"""The stored project: its changes, answers, description and builds. It knows of no requests."""
