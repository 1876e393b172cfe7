"""Shapes, grades and bolts: facts only."""
