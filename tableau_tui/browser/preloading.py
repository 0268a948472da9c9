"""Import what a lesson needs a piece at a time, since a browser has no thread to do it on."""

import gc
import sys
from importlib import import_module
from importlib.util import find_spec, module_from_spec

from tableau_tui.tui.host import SESSIONS
from tableau_tui.tui.slices import Sliced

_OF_SYMPY = "core logic assumptions polys series functions ntheory concrete discrete simplify sets solvers matrices"
_OWN = ("simplex.run", "formats.registry", "render.registry", "present.solution", "lessons.sources", "session.opening")


def preload() -> Sliced[None]:
    """Nothing else may import SymPy between its first slice and its last: `Host.finish_loading` sees to that."""
    if "sympy" not in sys.modules:
        yield from _sympy()
    for name in _OWN:
        import_module(f"tableau_tui.{name}")
        yield None
    import_module(SESSIONS)
    gc.freeze()  # A collection that walked all these modules would hold a key for a fifth of a second.


def _sympy() -> Sliced[None]:
    """SymPy's `__init__` imports all of it at once. Here its largest parts are imported first, in the same order."""
    spec = find_spec("sympy")
    assert spec
    assert spec.loader
    package = module_from_spec(spec)
    vars(package)["SYMPY_DEBUG"] = False  # Its parts read this, which `__init__` sets before it imports them.
    sys.modules["sympy"] = package
    for name in _OF_SYMPY.split():
        part = import_module(f"sympy.{name}")
        vars(package).update({each: getattr(part, each) for each in part.__all__})
        yield None
    spec.loader.exec_module(package)
