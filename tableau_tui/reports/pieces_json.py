"""The answer for every value of a parameter, as JSON."""

from collections.abc import Sequence

from tableau_tui.analysis.parametric import ParameterFormula, Piece
from tableau_tui.formats.reading import NotRead
from tableau_tui.lp.numerals import fraction_text
from tableau_tui.reports.run_json import VERSION, number, reading_json


def pieces_json(name: str, found: Sequence[Piece], not_read: Sequence[NotRead]) -> dict[str, object]:
    return {
        "version": VERSION,
        "status": "parametric",
        "parameter": name,
        "pieces": [_piece(piece, name) for piece in found],
        **reading_json("", not_read),
    }


def _piece(piece: Piece, name: str) -> dict[str, object]:
    report: dict[str, object] = {"from": number(piece.lower), "to": number(piece.upper), "status": piece.status}
    if piece.objective:
        report["objective"] = _formula(piece.objective, name)
        report["solution"] = {variable: _formula(value, name) for variable, value in piece.solution.items()}
        report["bases"] = piece.bases
    return report


def _formula(value: ParameterFormula, name: str) -> str:
    """A formula as SymPy writes and reads it, such as `-16*t/3 - 28`."""
    constant, slope = value
    if not slope:
        return fraction_text(constant)
    top, _, bottom = fraction_text(abs(slope)).partition("/")
    text = "-" * (slope.p < 0) + f"{top}*" * (top != "1") + name + f"/{bottom}" * bool(bottom)
    return text + f" {'-' if constant < 0 else '+'} {fraction_text(abs(constant))}" * bool(constant)
