"""One module for each file format. `sources` reads any of them into a description."""
