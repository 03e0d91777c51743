"""The text of formulas: reading it, and writing it out again for the engine."""
