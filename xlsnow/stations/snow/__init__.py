"""From codes, flags and units to amounts of snow."""
