"""Branch and bound that is built for speed, with exact bounds. Start reading at `solve.py`."""
