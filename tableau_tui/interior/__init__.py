"""The methods that go through the inside of the region. Their iterates are rounded, and only suggest a basis."""
