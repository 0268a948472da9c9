"""What the user may choose in the search of an integer program."""

from tableau_tui.controls import Action, instruction
from tableau_tui.errors import Cannot
from tableau_tui.present.views.problem import row_text
from tableau_tui.present.views.search_tree import tree_rows
from tableau_tui.session.session import Session
from tableau_tui.simplex.integer.branch_and_cut import Branch, Cut, Visit
from tableau_tui.simplex.integer.review import fractional, relaxation_solved, review
from tableau_tui.simplex.integer.tree import Subproblem
from tableau_tui.simplex.moves import Move, RefusedMove


def search_choices(session: Session) -> list[tuple[str, str, Move | Subproblem]]:
    """The branches and cuts that can be made here, and then the tree, whose nodes can be taken up or gone back to."""
    state, words = session.state, session.words
    search = review(state)
    rows: list[tuple[str, str, Move | Subproblem]] = []
    if search.here.fate == "current" and relaxation_solved(state):
        for name, value in fractional(state).items():
            rows.append((f"Branch on {name}", words.equals(name, value), Branch(name)))
        for cut in map(Cut, [*state.tableau.basis, None]):
            try:
                row = row_text(cut.derivation(state)[1], state.problem)
            except RefusedMove:
                continue
            rows.append((f"Cut from the row of {cut.source or words.z}", row, cut))
    elif len(search.nodes) == 1 and search.here.fate == "current":
        raise Cannot(f"Branches and cuts come once the relaxation is optimal. {instruction(Action.STEP)} to pivot on.")
    for node, label, fate in tree_rows(search, words):
        rows.append((label, fate, Visit(node.number) if node.fate == "open" else node))
    return rows


def take_choice(session: Session, target: Move | Subproblem) -> None:
    """Make the move, or go back to a node that has been taken up."""
    if isinstance(target, Move):
        session.play(target)
        return
    for node in session.here.ancestry():
        search = node.phase.search
        if (search.current if search else 0) == target.number and not isinstance(node.move, Branch):
            session.go_to(node)
            return
    raise Cannot(f"Node {target.number} was pruned before it was solved, so it has no tableau.")
