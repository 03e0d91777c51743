"""What the book of each kind of workbook says."""
