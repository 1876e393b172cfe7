"""Stored runs, rendered for people and for other programs."""
