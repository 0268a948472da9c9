"""A tableau shown as a transportation table."""
