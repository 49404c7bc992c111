"""Writes a designed structure down as results."""
