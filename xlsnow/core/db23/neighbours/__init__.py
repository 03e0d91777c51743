"""The stations of table B.3 around a site that has no row (6.2)."""
