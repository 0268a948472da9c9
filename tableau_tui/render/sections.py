"""A Document cut at its headings."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice

from tableau_tui.document.blocks import Block, Heading, Paragraph


def sections(document: Iterable[Block]) -> Iterator[tuple[Heading | None, list[Block]]]:
    """Each heading with the blocks up to the next one. Blocks that come before any heading have None."""
    heading: Heading | None = None
    blocks: list[Block] = []
    for block in document:
        if isinstance(block, Heading):
            if heading or blocks:
                yield heading, blocks
            heading, blocks = block, []
        else:
            blocks.append(block)
    if heading or blocks:
        yield heading, blocks


def heading_first(document: Iterable[Block]) -> Iterator[Block]:
    """The document with its opening sentence moved into the first section, so that it has no page to itself."""
    blocks = iter(document)
    match list(islice(blocks, 2)):
        case [Paragraph() as sentence, Heading() as heading]:
            for block in chain([heading], blocks):
                yield block
                if isinstance(block, Heading) and block.level > 1:
                    break
            yield sentence
        case opening:
            yield from opening
    yield from blocks
