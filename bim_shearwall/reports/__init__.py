"""Ways to show a results object. Nothing here computes a result."""
