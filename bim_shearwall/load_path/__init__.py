"""The graph that carries shear and overturning to the ground."""
