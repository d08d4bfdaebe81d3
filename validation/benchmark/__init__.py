"""Speed and memory, beside sectionproperties."""
