"""How often Python looks for garbage, in the command and in a browser."""

import gc

_ALLOCATIONS_PER_COLLECTION = 50_000


def collect_less_often() -> None:
    """Imports and pivots make many objects and almost no garbage cycles, so the usual threshold mostly wastes time."""
    gc.set_threshold(_ALLOCATIONS_PER_COLLECTION)


def collect_no_more() -> None:
    """Spare a process that is about to end Python's last search of all its objects, most of which are SymPy's."""
    gc.freeze()
