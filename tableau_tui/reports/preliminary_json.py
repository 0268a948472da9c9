"""The steps before the first tableau as JSON. An iterate's numbers are rounded, and are written as decimals."""

from collections.abc import Sequence

from tableau_tui.interior.decimals import DIGITS_IN_DATA, decimal_text
from tableau_tui.lp.numerals import fraction_text
from tableau_tui.networks.allocation import Allocation, Shipment
from tableau_tui.networks.transportation import TransportationTable
from tableau_tui.simplex.preliminary.protocol import Iterate, Preliminary, measures


def preliminaries_json(preliminaries: Sequence[Preliminary]) -> dict[str, object]:
    """The report of one or more of them: the cells that were filled, or the iterates."""
    if isinstance(last := preliminaries[-1], Allocation):
        return {"cells": [_cell(last.table, shipment) for shipment in last.shipments]}
    iterates = [_iterate(each) for each in preliminaries if isinstance(each, Iterate)]
    return {"iterates": iterates} if iterates else {}


def _cell(table: TransportationTable, shipment: Shipment) -> dict[str, object]:
    row, column = shipment.position
    return {
        "from": table.sources[row].name,
        "to": table.destinations[column].name,
        "variable": table.routes[shipment.position].variable,
        "amount": fraction_text(shipment.amount),
    }


def _iterate(iterate: Iterate) -> dict[str, object]:
    return {
        "point": {name: decimal_text(value, DIGITS_IN_DATA) for name, value in iterate.point.items()},
        **{name: decimal_text(value, DIGITS_IN_DATA) for name, value in measures(iterate).items()},
    }
