"""National Design Specification: posts, bolts and nails."""
