"""Plans, elevations and diagrams as SVG, styled by templates/drawings.css."""
