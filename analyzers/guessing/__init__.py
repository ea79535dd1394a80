"""What an unknown word probably is: its class, its citation form and its table."""
