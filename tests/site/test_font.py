"""The site's fonts have every sign that the app shows, so none is borrowed from a font of another width."""

import struct
from pathlib import Path

ROOT = Path(__file__).parents[2]
READERS = ("formats", "assignments")
"""These folders name signs that people write, which the app need not show."""


def signs_of(font):
    """The characters in a TrueType font's table for the whole of Unicode."""
    (count,) = struct.unpack_from(">H", font, 4)
    cmap = next(at for tag, _, at, _ in struct.iter_unpack(">4sIII", font[12:][: 16 * count]) if tag == b"cmap")
    (count,) = struct.unpack_from(">H", font, cmap + 2)
    tables = struct.iter_unpack(">HHI", font[cmap + 4 :][: 8 * count])
    table = cmap + next(at for platform, encoding, at in tables if (platform, encoding) == (3, 10))
    (count,) = struct.unpack_from(">I", font, table + 12)
    ranges = struct.iter_unpack(">III", font[table + 16 :][: 12 * count])
    return {chr(code) for first, last, _ in ranges for code in range(first, last + 1)}


def test_both_fonts_have_every_sign_in_the_app_and_its_lessons(site):
    modules = [
        path for path in (ROOT / "tableau_tui").rglob("*.py") if not {*READERS} & {*path.relative_to(ROOT).parts}
    ]
    text = "".join(path.read_text(encoding="utf-8") for path in [*modules, *(ROOT / "lessons").glob("*.toml")])
    used = {sign for sign in text if not sign.isascii()}
    assert set("μ╭━╗▶◀") <= used
    assert [used - signs_of(path.read_bytes()) for path in site.glob("fonts/*.ttf")] == [set(), set()]
