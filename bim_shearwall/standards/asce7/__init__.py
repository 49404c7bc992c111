"""ASCE 7-16 and 7-22."""
