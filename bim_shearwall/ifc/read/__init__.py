"""An IFC file to plain elements."""
