import gc
import tempfile
from pathlib import Path

import platformdirs
import pytest

# With Python's own threshold of 700, the collector walks SymPy, Textual and every collected test again and again.
gc.set_threshold(100_000)


def pytest_collection_finish():
    """What has been imported and collected lasts for the whole run, so no search for garbage needs to read it."""
    gc.freeze()


@pytest.fixture(scope="session")
def homes(tmp_path_factory):
    return tmp_path_factory.mktemp("homes")


@pytest.fixture(autouse=True)
def own_home(homes, monkeypatch):
    """No test reads or writes the settings and the work of whoever runs it."""
    home = Path(tempfile.mkdtemp(dir=homes))  # pytest's mktemp would list all earlier folders to number this one.
    for kind in ("config", "state"):
        monkeypatch.setattr(platformdirs, f"user_{kind}_path", lambda name, kind=kind, **_: home / kind / name)
        monkeypatch.setenv(f"XDG_{kind.upper()}_HOME", str(home / kind))
    monkeypatch.delenv("NO_COLOR", raising=False)
    monkeypatch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)  # Each subprocess would compile the package afresh.
    return home
