"""Drawings, laid out once for both Word and DXF."""
