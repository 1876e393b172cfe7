"""Runs in SQLite: the schema, and writing, reading and comparing them."""
