"""The pages for imports, large downloads and tokens, and the API itself."""
