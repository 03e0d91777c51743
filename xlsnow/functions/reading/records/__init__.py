"""How station records are written, in cells and in files alike."""
