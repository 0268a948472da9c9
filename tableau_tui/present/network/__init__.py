"""A tableau shown as a network."""
