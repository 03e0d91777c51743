"""From a table to rows of time and value."""
