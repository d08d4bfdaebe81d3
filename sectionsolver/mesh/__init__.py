"""From a section to curved triangles, and their refinement."""
