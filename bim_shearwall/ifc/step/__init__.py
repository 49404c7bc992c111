"""The clear-text file format under IFC (ISO 10303-21), handled as bytes so that none is changed."""
