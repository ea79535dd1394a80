"""What the readers share: decoding, columns, features, and gathering rows into words."""
