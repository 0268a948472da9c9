"""Methods that work before the first pivot, and end by suggesting a basis."""
