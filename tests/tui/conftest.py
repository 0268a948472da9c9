import pytest
from textual.css.stylesheet import Stylesheet

from tests.support.pilot import until_idle

_PARSED = {}


@pytest.fixture(autouse=True)
def no_fixed_sleeps(monkeypatch):
    for module in ("app", "pilot"):
        monkeypatch.setattr(f"textual.{module}.wait_for_idle", until_idle)


@pytest.fixture(autouse=True)
def styles_parsed_once(monkeypatch):
    """Each app would parse the same styles again. They differ only by the theme's variables."""
    parse = Stylesheet._parse_rules

    def parsed(sheet, css, **options):
        key = css, frozenset(options.items()), frozenset(sheet._variables.items())
        if key not in _PARSED:
            _PARSED[key] = parse(sheet, css, **options)
        return _PARSED[key]

    monkeypatch.setattr(Stylesheet, "_parse_rules", parsed)
