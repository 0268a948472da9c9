"""The table and the sentences of the three starts, while they fill a transportation table."""

from collections.abc import Sequence
from dataclasses import replace

from sympy import Rational

from tableau_tui.document.blocks import Block, Cell, CellTable, Math, Name, Paragraph, Role
from tableau_tui.document.picture import Dot, Label, LegendEntry, Mark, Pen, Picture, Point, Stroke
from tableau_tui.document.prose import say, sentences
from tableau_tui.lp.problem import ZERO
from tableau_tui.networks.allocation import Allocation, Shipment, TableLine, lines_of
from tableau_tui.networks.transportation import Position, Site
from tableau_tui.present.explain.arrival import how_it_starts
from tableau_tui.present.explain.own_words import own_words
from tableau_tui.present.notation import capital, counted, listing
from tableau_tui.present.preliminary.base import PreliminaryWords
from tableau_tui.present.transportation.grid import Margin, TableFrame, cell_name, cost_word, given
from tableau_tui.present.views.cells import number_cell
from tableau_tui.present.wording import Wording
from tableau_tui.simplex.history import History, Node
from tableau_tui.simplex.starts import STARTS

_TITLES = {"northwest": "North-west corner", "least-cost": "Least cost", "vogel": "Vogel's method"}
_CROSSED = Cell(("×",), Role.QUIET)


class AllocationWords(PreliminaryWords):
    def __init__(self, words: Wording) -> None:
        super().__init__(words)
        allocation = words.state.phase.preliminary
        assert isinstance(allocation, Allocation)
        self._allocation, self._table = allocation, allocation.table
        self._cost = cost_word(self._table)
        self._best = "cheapest" if self._table.sense == "min" else "most profitable"

    @property
    def title(self) -> str:
        return _TITLES[self._allocation.rule]

    @property
    def label(self) -> str:
        count = len(self._allocation.shipments)
        return f"{counted(count, 'cell')} filled" if count else "empty table"

    @property
    def value(self) -> str:
        return self.words.equals(self.words.own_z, self._allocation.cost + self.words.state.problem.constant)

    # The table

    def view(self) -> list[Block]:
        plain = self._drawn(None)
        if self._allocation.finished or not self.words.concludes:
            return [plain]
        return [replace(self._drawn(self._allocation.next_shipment), unmarked=plain)]

    def _drawn(self, coming: Shipment | None) -> CellTable:
        words, allocation, table = self.words, self._allocation, self._table
        amounts = {each.position: each.amount for each in allocation.shipments}

        def entry(position: Position) -> Cell:
            if position in amounts:
                return number_cell(words, amounts[position], Role.BASIC)
            if coming and position == coming.position:
                return Cell((Math(f"+{words.cell(coming.amount)}"),), Role.PIVOT)
            return Cell() if allocation.crossed.isdisjoint(lines_of(position)) else _CROSSED

        def penalty(line: TableLine) -> Cell:
            if line not in allocation.penalties:
                return Cell()
            chosen = coming and line == allocation.worst_lines[0]
            role = Role.ENTERING | Role.HEADER if chosen else Role.PLAIN
            return number_cell(words, allocation.penalties[line], role)

        def margins(kind: str, head: str) -> list[Margin]:
            lines = [line for line in allocation.left if line[0] == kind]
            left = [_CROSSED if at in allocation.crossed else number_cell(words, allocation.left[at]) for at in lines]
            found = [Margin(head, [given(words, self._site(line).amount) for line in lines]), Margin("left", left)]
            return found + [Margin("penalty", [*map(penalty, lines)])] * (allocation.rule == "vogel")

        widths = [len(words.cell(site.amount)) + 1 for site in table.destinations]
        entries = {position: entry(position) for position in table.routes}
        frame = TableFrame(words, table, entries, margins("row", "supply"), margins("column", "demand"), widths)
        legend = f"under each {self._cost}: the shipment, or × if crossed out"
        return frame.drawn(legend, coming.position if coming else None)

    # The sentences

    def arrival(self) -> Paragraph:
        allocation = self._allocation
        if not allocation.shipments:
            return Paragraph(sentences(self._layout(), self._totals(), self._rule()), "Start.", Role.HEADER)
        last = allocation.shipments[-1]
        template = "{} got ${}$, at a {} of ${}$ a unit, so {} so far."
        cost = self._table.routes[last.position].cost
        text = self.words.say(template, self._cell(last.position), last.amount, self._cost, cost, self.value)
        return Paragraph(text, "Last step:", Role.QUIET)

    def _layout(self) -> str:
        table = self._table
        text = f"Each cell has its {self._cost} per unit on top, and its shipment goes under that."
        forbidden = len(table.routes) < len(table.sources) * len(table.destinations)
        return text + " A cell marked — has no route, and is passed over." * forbidden

    def _totals(self) -> str:
        table = self._table
        supply, demand = _total(table.sources), _total(table.destinations)
        if supply == demand:
            return self.words.say("Supply and demand both total ${}$.", supply)
        text = self.words.say("Supply totals ${}$ and demand ${}$", supply, demand)
        if table.destinations[-1].added:
            return text + self.words.say(", so a dummy destination takes the ${}$ left unshipped.", supply - demand)
        if table.sources[-1].added:
            return text + self.words.say(", so a dummy source stands for the ${}$ left unmet.", demand - supply)
        return text + ", and the constraints allow no dummy to make up the difference."

    def _rule(self) -> str:
        rule = self._allocation.rule
        how = {
            "northwest": f"always fills the top left open cell, whatever its {self._cost}",
            "least-cost": f"always fills the {self._best} open cell",
            "vogel": f"gives each row and column a penalty: the gap between its two {self._best} open cells",
        }[rule]
        return f"{capital(STARTS[rule].title)} {how}."

    def departure(self) -> Paragraph:
        allocation = self._allocation
        if allocation.finished:
            return self._finished()
        shipment = allocation.next_shipment
        lead = self.words.say("Ship ${}$ in {}.", shipment.amount, self._cell(shipment.position))
        return Paragraph(sentences(self._choice(), self._amount(shipment)), lead, Role.HEADER)

    def _choice(self) -> str:
        words, allocation = self.words, self._allocation
        if len(allocation.open_cells) == 1:
            return "It is the only open cell."
        if allocation.rule == "northwest":
            return "It is the top left open cell."
        cost = self._table.routes[allocation.candidates[0]].cost
        best = words.say("{} open cell, at ${}$", self._best, cost)
        best += " (in a tie, the top one and then the leftmost)" * (len(allocation.candidates) > 1)
        if allocation.rule != "vogel":
            return say("It is the {}.", best)
        if not allocation.worst_lines:
            kind = "row" if allocation.open_count("row") == 1 else "column"
            return say("Only one {} is open, so no penalty is needed. This is its {}.", kind, best)
        line = allocation.worst_lines[0]
        first, *rest = (self._table.routes[position].cost for position in allocation.open_in(line)[:2])
        text = say("The largest penalty is that of {}", self._line(line))
        text += " (in a tie, the top row and then the leftmost column)" * (len(allocation.worst_lines) > 1)
        if not rest:
            return text + say(": this is its only open route, and a forbidden one counts as a loss of a huge $M$.")
        gap = words.say(": ${}$, the gap between ${}$ and ${}$.", allocation.penalties[line], first, rest[0])
        return text + gap + say(" This is its {}.", best)

    def _amount(self, shipment: Shipment) -> str:
        row, column = lines_of(shipment.position)
        supply, demand = self._allocation.left[row], self._allocation.left[column]
        template = "{} has ${}$ left and {} needs ${}$"
        text = self.words.say(template, Name(self._site(row).name), supply, Name(self._site(column).name), demand)
        crossed = listing([self._line(line) for line in shipment.crossed])
        if supply != demand or len(shipment.crossed) == 2:
            text += say(", so {} {} crossed out.", crossed, "is" if len(shipment.crossed) == 1 else "are")
        else:
            kept = self._line(column if shipment.crossed == (row,) else row)
            template = ". Both run out, but only {} is crossed out: {} stays open at 0, so that no basic cell is lost."
            text += say(template, crossed, kept)
        zero = " The cell holds 0 but counts as filled, so the basis will be degenerate."
        return text + zero * (not shipment.amount)

    def _finished(self) -> Paragraph:
        words, allocation = self.words, self._allocation
        if allocation.complete:
            text = say("Every supply is shipped and every demand is met, with {}. ", self.value)
            return Paragraph(text + "Next, test whether this plan is optimal.", "The table is filled.", Role.HEADER)
        left = [
            words.say("{} has ${}$ left" if line[0] == "row" else "{} needs ${}$", Name(self._site(line).name), amount)
            for line, amount in allocation.left.items()
            if amount
        ]
        template = "{}, and the rule cannot place that. The simplex method must find a plan, or prove there is none."
        return Paragraph(say(template, listing(left)), "No open route is left.", Role.BAD)

    def after_crossover(self, after: Wording) -> Paragraph:
        allocation, table = self._allocation, self._table
        if not allocation.complete:
            text = say("The rule gave no plan, so the simplex method takes over. {}", how_it_starts(after))
            return _first_basis(after, text)
        filled, rows, columns = allocation.filled, len(table.sources), len(table.destinations)
        text = say("The {} basic", "filled cell is" if len(filled) == 1 else f"{len(filled)} filled cells are")
        if len(filled) == rows + columns - 1:
            text += say(": one for each row and column, less one, is ${} + {} - 1 = {}$", rows, columns, len(filled))
        text += "."
        if added := [name for name in after.tableau.basis if name not in filled]:
            text += say(" The problem's rows need {} more, so the basis also has {}.", len(added), after.values(added))
        if after.look.view != "transportation":
            text += " The transportation view shows this tableau as the table."
        return _first_basis(after, text)

    def _site(self, line: TableLine) -> Site:
        return (self._table.sources if line[0] == "row" else self._table.destinations)[line[1]]

    def _line(self, line: TableLine) -> str:
        return say("{} {}", line[0], Name(self._site(line).name))

    def _cell(self, position: Position) -> str:
        return cell_name(self._table, position)

    # The picture

    def picture(self, history: History, node: Node, turn: tuple[int, int]) -> Picture:
        """The sources on the left and the destinations on the right, joined by the filled cells."""
        table, allocation = self._table, self._allocation

        def spot(line: TableLine) -> Point:
            is_row = line[0] == "row"
            return 0.2 if is_row else 0.8, 1 - (line[1] + 0.5) / len(table.sources if is_row else table.destinations)

        strokes = []
        labels = [Label(self._site(line).name, (spot(line),)) for line in allocation.left]
        for shipment in allocation.shipments:
            (x, y), (far_x, far_y) = ends = [spot(line) for line in lines_of(shipment.position)]
            strokes.append(Stroke(ends[0], ends[1], Pen.CONSTRAINT, Role.BASIC))
            spots = tuple((x + share * (far_x - x), y + share * (far_y - y)) for share in (0.3, 0.7, 0.5))
            labels.append(Label(self.words.short(shipment.amount), spots, Role.BASIC, centred=True))
        dots = tuple(Dot(spot(line), Mark.CORNER) for line in allocation.left)
        legend = (LegendEntry(Pen.CONSTRAINT, "a filled cell, with its shipment", Role.BASIC),)
        return Picture("The shipments so far", strokes=tuple(strokes), dots=dots, labels=tuple(labels), legend=legend)


def _first_basis(words: Wording, text: str) -> Paragraph:
    said = Paragraph(text, "First basis.", Role.HEADER)
    return own_words("with_key", words, said) or said


def _total(sites: Sequence[Site]) -> Rational:
    return sum((site.amount for site in sites if not site.added), ZERO)
