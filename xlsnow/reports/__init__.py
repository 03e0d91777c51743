"""Calculation books: one model, what goes into it, and a writer each for Word, DXF and the terminal."""
