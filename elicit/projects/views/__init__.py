"""The pages about whole projects, and the server's health."""
