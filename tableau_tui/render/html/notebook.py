"""Documents as the output of a notebook's cell.

It has no script. Radio buttons and the stylesheet show one step at a time, and where either is stripped, all show.
"""

from collections.abc import Iterator, Sequence
from uuid import uuid4

from tableau_tui.document.blocks import Document
from tableau_tui.render.html.page import asset, render
from tableau_tui.render.registry import RenderOptions

_FRAGMENT = RenderOptions(fragment=True)
_UNTIL_STYLED = 'style="display:none"'


def notebook_html(blocks: Document, steps: Sequence[Document] = ()) -> str:
    """The blocks, and under them the steps. MathJax is told to keep out, since a user's name may hold dollars."""
    page_style, *body = render(blocks, _FRAGMENT)
    style = asset("notebook.css")
    parts = [page_style, f"<style>\n{style}</style>\n", *body]
    if steps:
        parts += ['<div class="steps">\n', *_steps(steps), "</div>\n"]
    return f'<div class="tableau-tui-output tex2jax_ignore mathjax_ignore">\n{"".join(parts)}</div>'


def _steps(steps: Sequence[Document]) -> Iterator[str]:
    group, last = f"steps-{uuid4().hex}", len(steps) - 1

    def button(text: str, here: int, to: int) -> str:
        target = f'for="{group}-{to}"' if 0 <= to <= last and to != here else 'class="off"'
        return f"<label {target}>{text}</label>"

    for at, step in enumerate(steps):
        radio = f'type="radio" name="{group}" id="{group}-{at}" aria-label="Tableau {at + 1} of {last + 1}"'
        yield f'<input {radio} {_UNTIL_STYLED}{" checked" * (not at)}><div class="step">\n'
        if last:
            targets = [("First", 0), ("&larr; Back", at - 1), ("Next &rarr;", at + 1), ("Last", last)]
            yield f'<div class="buttons" {_UNTIL_STYLED}>{"".join(button(text, at, to) for text, to in targets)}</div>'
        _, *body = render(step, _FRAGMENT)
        yield from (*body, "</div>\n")
