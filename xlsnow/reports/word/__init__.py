"""A book as a Word document."""
