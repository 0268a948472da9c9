"""What docs/make_screenshots.py uses to make the manual's pictures."""
