"""The pages for imports, exports and tokens, and the API itself."""
