"""The book of building.xlsx, and its load plan."""

from xlsnow.reports.contents.building.book import NAMES, book_of

__all__ = ["NAMES", "book_of"]
