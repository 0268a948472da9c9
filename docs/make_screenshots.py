"""Remake the manual's pictures and its table of keys from the app itself: `make screenshots`.

Name pages to remake their pictures only: `make screenshots ARGS=docs/practice.md`.

A page declares a picture in a comment on the line above its image, which is in docs/pictures/:

    <!-- screenshot: first-pivots --view dictionary | 80x24 | space A -->
    ![What the picture shows](pictures/dictionary.svg)

The fields are the app's arguments, the terminal's size and the keys, by Textual's names. `down*3` repeats a key,
`"type:some text"` types, and `paste:FILE` pastes. `recording:` in place of `screenshot:` makes an animation, with a
frame for each key.

The app starts in a new folder that has the files of the tutorial's and the page's `<!-- file: -->` blocks, and in which
the page's `tableau-tui` commands above the comment have been run.
"""

import re
import sys
from pathlib import Path

from screenshots import svg
from screenshots.capture import frames_of
from screenshots.pages import DOCS, PAGES, declared_pictures

from tableau_tui.tui import keys


def remake_pictures(page: Path) -> None:
    for picture in declared_pictures(page.read_text("utf-8")):
        frames = frames_of(picture, page)
        drawn = svg.recording(frames, picture.keys) if picture.is_recording else svg.screenshot(frames[0])
        picture.path.write_text(drawn, encoding="utf-8", newline="\n")
        print(f"{picture.path.name}: {len(drawn.encode()) // 1000} KB")


def remake_table_of_keys(page: Path) -> None:
    table = "| key | action |\n| --- | --- |\n" + "".join(f"| `{key.shown}` | {key.help} |\n" for key in keys.STEPPER)
    text = re.sub(r"\| key \| action \|\n(\|.*\n)+", lambda _: table, page.read_text("utf-8"), count=1)
    page.write_text(text, encoding="utf-8", newline="\n")


def main() -> None:
    for page in [Path(name).resolve() for name in sys.argv[1:]] or PAGES:
        remake_pictures(page)
        if page == DOCS / "reference" / "app.md":
            remake_table_of_keys(page)


if __name__ == "__main__":
    main()
