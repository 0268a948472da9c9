import pytest

from tableau_tui.fast.integer.solve import solve_integer
from tableau_tui.formats.registry import read_any
from tableau_tui.present.explain.fast_integer import integer_answer_section
from tableau_tui.render.terminal.plain_text import text_lines

KNAPSACK = "max 5x + 8y; x + y <= 6; 5x + 9y <= 45"


def said(text, max_nodes=1000):
    run = solve_integer(read_any(f"{text}; x, y integer".replace("; ", "\n")).problem, max_nodes)
    return " ".join("".join(text_lines(integer_answer_section(run))).split())
