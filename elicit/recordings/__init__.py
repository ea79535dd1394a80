"""Recordings of forms and sentences, as their speakers say them."""
