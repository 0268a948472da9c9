"""Find the code blocks and the declared pictures in a page of the manual."""

import re
import shlex
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from markdown_it import MarkdownIt

DOCS = Path(__file__).resolve().parent.parent
PICTURES = DOCS / "pictures"
PAGES = [DOCS.parent / "README.md", *sorted(DOCS.rglob("*.md"))]


@dataclass(frozen=True)
class CodeBlock:
    kind: str
    names: list[str]
    text: str
    line: int


@dataclass(frozen=True)
class DeclaredPicture:
    path: Path
    arguments: list[str]
    size: tuple[int, int]
    keys: list[str]
    is_recording: bool
    line: int


def code_blocks(text: str) -> Iterator[CodeBlock]:
    tokens = MarkdownIt().parse(text)
    for before, token in zip([None, *tokens], tokens, strict=False):
        if token.type in ("fence", "code_block"):
            mark = before and re.fullmatch(r"<!-- (file|compared in|diagram):?(.*) -->\s*", before.content)
            language = token.info or "sh" * token.content.startswith("tableau-tui ")
            kind, names = (mark[1], mark[2].split()) if mark else (language, [])
            yield CodeBlock(kind, names, token.content, token.map[0] + 1)


def save(block: CodeBlock) -> None:
    for path in map(Path, block.names):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(block.text, encoding="utf-8")


def save_files(page: Path) -> None:
    for block in code_blocks(page.read_text("utf-8")):
        if block.kind == "file":
            save(block)


def declared_pictures(text: str) -> Iterator[DeclaredPicture]:
    for comment in re.finditer(r"^<!-- (screenshot|recording):(.*)-->\n(.*)", text, re.MULTILINE):
        line = text.count("\n", 0, comment.start()) + 1
        fields = re.fullmatch(r"(.*?)\| *(\d+)x(\d+) *(?:\|(.*))?", comment[2])
        image = re.fullmatch(r"!\[.+\]\([\w./]*pictures/([\w-]+\.svg)\)", comment[3])
        if not fields or not image:
            raise ValueError(f"line {line}: write ARGUMENTS | 80x24 | KEYS, and the image on the next line")
        keys = []
        for word in shlex.split(fields[4] or ""):
            repeated = re.fullmatch(r"(\S+)\*(\d+)", word) if not word.startswith("type:") else None
            keys += [repeated[1]] * int(repeated[2]) if repeated else [word]
        size = int(fields[2]), int(fields[3])
        yield DeclaredPicture(PICTURES / image[1], shlex.split(fields[1]), size, keys, comment[1] == "recording", line)
