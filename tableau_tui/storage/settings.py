"""What the app remembers between runs. Settings are a convenience, so no fault in their file is ever an error."""

import os.path
import tomllib
from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import platformdirs
import tomli_w

from tableau_tui.errors import InputError
from tableau_tui.present.look import GENERAL_VIEWS, STYLES, Look, slack_names
from tableau_tui.storage.atomic_files import write_atomically

_CHOICES: Mapping[str, Collection[str]] = {"view": GENERAL_VIEWS, "style": STYLES, "theme": ("dark", "light")}
_MOST_RECENT = 6
_MOST_BYTES = 100_000


def settings_path() -> Path:
    return platformdirs.user_config_path("tableau-tui", appauthor=False) / "settings.toml"


def remembered() -> dict[str, str]:
    """The settings that are there and make sense."""
    stored = _stored()
    return {
        key: value for key, known in _CHOICES.items() if isinstance(value := stored.get(key), str) and value in known
    }


def remembered_look() -> Look:
    settings, stored, usual = remembered(), _stored(), Look()
    look = Look(settings.get("view", usual.view), settings.get("style", usual.style), mixed=stored.get("mixed") is True)
    with suppress(InputError):
        if isinstance(names := stored.get("slacks"), list):
            look = replace(look, slacks=slack_names(" ".join(map(str, names))))
    return look


def recent_files() -> list[Path]:
    """The recent files that still exist, latest first. Unlike pathlib's test of that, os.path's never raises."""
    stored = _stored().get("recent")
    names = stored if isinstance(stored, list) else []
    return [Path(name) for name in names if isinstance(name, str) and os.path.isfile(name)]  # noqa: PTH113


def remember_file(path: Path) -> None:
    latest = path.absolute()
    remember(recent=[str(path) for path in (latest, *(old for old in recent_files() if old != latest))][:_MOST_RECENT])


def remember(**settings: object) -> None:
    """Store some settings. Keys that this release does not know are kept."""
    with suppress(OSError):
        settings_path().parent.mkdir(parents=True, exist_ok=True)
        write_atomically(settings_path(), tomli_w.dumps(_stored() | settings))


def _stored() -> dict[str, object]:
    try:
        with settings_path().open("rb") as file:
            return tomllib.loads(file.read(_MOST_BYTES).decode("utf-8-sig"))
    except (OSError, ValueError, RecursionError):
        return {}
