"""Everything that knows the IFC format."""
