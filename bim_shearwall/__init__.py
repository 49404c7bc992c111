"""Checks the light-frame wood shear walls of an IFC model."""
