"""Results to property sets, appended to the original file."""
