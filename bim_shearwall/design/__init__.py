"""Picks assemblies and hardware until the forces settle."""
