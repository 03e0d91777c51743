"""The .xlsx file format: parts, cells, stored values, links and limits. It calculates nothing."""
