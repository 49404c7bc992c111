"""Equations and tables of the standards, as pure functions."""
