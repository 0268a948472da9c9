"""The file that keeps the text of the check pad, with the problem that it is to be marked against."""

import json
import re
from dataclasses import asdict, dataclass
from typing import Literal, get_args

from tableau_tui.errors import InputError, Place

VERSION = 1
PadKind = Literal["tableaux", "model", "dual"]


@dataclass(frozen=True)
class KeptPad:
    problem: str
    """The problem's text, by which the pad is found again."""
    lesson: str
    """The session that the pad was opened from, as a lesson file."""
    work: str = ""


def write_pad(pad: KeptPad) -> str:
    return json.dumps({"version": VERSION, **asdict(pad)}, ensure_ascii=False, indent=1) + "\n"


def read_pad(text: str, source: str) -> KeptPad:
    try:
        stored = json.loads(text)
        if stored["version"] > VERSION:
            raise InputError("a later version of tableau-tui kept this work", Place(source), "Upgrade to open it.")
        return KeptPad(str(stored["problem"]), str(stored["lesson"]), str(stored["work"]))
    except (json.JSONDecodeError, TypeError, KeyError, RecursionError):
        raise InputError("the file of this work is damaged", Place(source), f"What is left is in {source}.") from None


def pad_parts(work: str) -> dict[PadKind, str]:
    """The text of each kind in a pad, the latest first. Each follows a line such as `[dual]`, but tableaux need not."""
    first, *rest = re.split(r"(?:\A|\n)\[(tableaux|model|dual)\]\n", work)
    named = zip(["tableaux", *rest[::2]], [first, *rest[1::2]], strict=True)
    return {kind: text for name, text in named for kind in get_args(PadKind) if kind == name and text}


def pad_text(parts: dict[PadKind, str]) -> str:
    return "\n".join(f"[{kind}]\n{text}" for kind, text in parts.items() if text).removeprefix("[tableaux]\n")
