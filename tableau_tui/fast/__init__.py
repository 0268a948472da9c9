"""The fast method: HiGHS suggests a basis in floats, and exact arithmetic solves for it, mends it and proves it.

That is `linear.py`, which factors the basis anew at each pivot, as it expects few. The search in `integer/` makes
many pivots on many copies, so it has a tableau of its own. Its points are checked, but its bounds have no certificate.
"""
