"""The fast method: HiGHS suggests a basis in floats, and exact arithmetic solves for it, mends it and proves it."""
