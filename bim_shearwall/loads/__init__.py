"""Forces on each diaphragm: given, earthquake and wind."""
