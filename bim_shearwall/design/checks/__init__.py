"""Checks of a designed structure as a whole, and what they mean for its walls."""
