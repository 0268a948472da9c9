"""How often Python looks for garbage, in the command and in a browser."""

import gc

_ALLOCATIONS_PER_COLLECTION = 50_000
_ALLOCATIONS_OF_IMPORTS = 300_000


def collect_less_often() -> None:
    """Imports and pivots make many objects and almost no garbage cycles, so the usual threshold mostly wastes time."""

    def keep_the_imports(*_: object) -> None:
        """What is made first lasts as long as the process, so the first search sets it aside in place of reading it."""
        if gc.get_threshold()[0] == _ALLOCATIONS_OF_IMPORTS:
            gc.freeze()
            gc.set_threshold(_ALLOCATIONS_PER_COLLECTION)

    gc.callbacks.append(keep_the_imports)
    gc.set_threshold(_ALLOCATIONS_OF_IMPORTS)


def collect_no_more() -> None:
    """Spare a process that is about to end Python's last search of all its objects, most of which are SymPy's."""
    gc.freeze()
