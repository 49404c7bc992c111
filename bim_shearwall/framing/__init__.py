"""Elements to structures, storeys, diaphragms, shear walls and lines."""
