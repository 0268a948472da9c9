"""The ways to a first tableau."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from sympy import Rational

from tableau_tui.controls import setting
from tableau_tui.errors import InputError, suggestion
from tableau_tui.lp.bounded_form import bounded_form
from tableau_tui.lp.numerals import fraction_text
from tableau_tui.lp.problem import ONE, Problem, unused
from tableau_tui.lp.standard_form import Equation, Objective, StandardForm, standard_form
from tableau_tui.simplex.state import PhaseKind, State, begin, equations_with
from tableau_tui.simplex.stepwise import Stepwise, completed
from tableau_tui.simplex.tableau import Tableau

Artificials = dict[str, dict[int, Rational]]


def two_phase(problem: Problem, *, everywhere: bool = False, bounded: bool = False) -> State:
    """Give an artificial variable to each row that has no feasible basic variable of its own, or to every row."""
    form = (bounded_form if bounded else standard_form)(problem)
    tableau, artificials = with_artificials(form, [None] * len(form.equations) if everywhere else _ready_basis(form))
    if not artificials:
        return begin(PhaseKind.MAIN, form, tableau, form.objective)
    return begin(PhaseKind.ARTIFICIAL, form, tableau, Objective("min", dict.fromkeys(artificials, ONE)), artificials)


def auxiliary(problem: Problem, *, bounded: bool = False) -> State:
    """Write every row as `<=` and, if the origin is not feasible, subtract one variable x0 in all of them."""
    form = (bounded_form if bounded else standard_form)(problem, split_equalities=True)
    tableau = _slack_tableau(form)
    if tableau.feasible:
        return begin(PhaseKind.MAIN, form, tableau, form.objective)
    x0 = unused("x0", form.taken)
    column = {place: -form.equations[place].coefficients[slack] for place, slack in enumerate(form.slacks)}
    tableau = Tableau.of((*form.structural, x0, *form.slacks), equations_with(form, {x0: column}), form.slacks)
    return begin(PhaseKind.AUXILIARY, form, tableau, Objective("min", {x0: ONE}), {x0: column})


def big_m(problem: Problem, *, bounded: bool = False) -> State:
    """The artificials of the two-phase start, each with a penalty of M in the problem's own objective."""
    form = (bounded_form if bounded else standard_form)(problem)
    tableau, artificials = with_artificials(form, _ready_basis(form))
    penalties = dict.fromkeys(artificials, -ONE if problem.sense == "max" else ONE)
    kind = PhaseKind.BIG_M if artificials else PhaseKind.MAIN
    return begin(kind, form, tableau, replace(form.objective, penalties=penalties), artificials)


def dual(problem: Problem) -> State:
    """Start the dual simplex method from the basis of slacks, negative or not."""
    form = standard_form(problem, split_equalities=True)
    return dual_start(form, _slack_tableau(form))


def dual_start(form: StandardForm, tableau: Tableau) -> State:
    """Start the dual method here. If the basis is not dual feasible, Phase I minimises the sum of the nonbasics."""
    state = begin(PhaseKind.MAIN, form, tableau, form.objective, dual=True)
    if state.tableau.gains:
        return begin(PhaseKind.DUAL, form, tableau, Objective("min", dict.fromkeys(tableau.nonbasic, ONE)), dual=True)
    return state


def empty_table(rule: str, problem: Problem) -> State:
    """A transportation table that this rule will fill cell by cell."""
    from tableau_tui.networks.allocation import Allocation
    from tableau_tui.networks.transportation import transportation_table

    if why := STARTS[rule].why_not(problem):
        raise InputError(
            f"the start {rule} needs a transportation problem, and this is not one: {why}",
            hint=f"Use {setting('start', 'two-phase')}, which suits every problem.",
        )
    state = two_phase(replace(problem, is_table=True))
    return state.with_preliminary(Allocation.of(transportation_table(problem), rule))


def _why_no_table(problem: Problem) -> str | None:
    from tableau_tui.networks.transportation import why_no_table

    return why_no_table(problem)


@dataclass(frozen=True)
class Start:
    title: str
    begin: Callable[..., State]
    """It takes the problem, and a primal start also takes `bounded`."""
    why_not: Callable[[Problem], str | None] = lambda problem: None
    """What keeps it from a problem, or None where it fits."""


GENERAL_STARTS: Mapping[str, Start] = {
    "two-phase": Start("the two-phase method, with an artificial variable in each row that needs one", two_phase),
    "two-phase-all": Start(
        "the two-phase method, with an artificial variable in every row", partial(two_phase, everywhere=True)
    ),
    "auxiliary": Start("the two-phase method, with one auxiliary variable x0", auxiliary),
    "big-m": Start("the Big-M method", big_m),
    "dual": Start("the dual simplex method", dual),
}
"""The starts that suit every problem."""
TABLE_STARTS: Mapping[str, Start] = {
    name: Start(title, partial(empty_table, name), _why_no_table)
    for name, title in [
        ("northwest", "the north-west corner rule"),
        ("least-cost", "the least-cost rule"),
        ("vogel", "Vogel's approximation method"),
    ]
}
"""The starts that fill a transportation table."""
STARTS: Mapping[str, Start] = {**GENERAL_STARTS, **TABLE_STARTS}


def bounded_start(problem: Problem, start: str, basis: Sequence[str] | None) -> State:
    """The first state of the bounded-variable method, which is a primal method for plain linear programs."""
    refused = {
        "solve an integer program, whose branches and cuts need every limit as a row": problem.integers,
        "follow a parameter": problem.parameter,
        "start from a given basis, which does not say which variables are at their upper bounds": basis is not None,
        "use the dual start, since it is a primal method": start == "dual",
        f"use the start {start}, whose table has no place for a bound": start in TABLE_STARTS,
    }
    if what := next((what for what, asked in refused.items() if asked), None):
        hint = f"Leave out {setting('upper_bounds')}, and each limit is a row like any other."
        raise InputError(f"the bounded-variable method cannot {what}", hint=hint)
    return STARTS[start].begin(problem, bounded=True)


def from_basis(problem: Problem, basis: Sequence[str], *, by_dual: bool = False, any_basis: bool = False) -> State:
    """Start from a basis that the user names. The primal method needs a feasible one."""
    form, tableau = tableau_at(standard_form(problem), basis)
    if by_dual:
        return dual_start(form, tableau)
    if not (tableau.feasible or any_basis):
        negative = [f"{name} = {fraction_text(tableau.value(name))}" for name in basis if tableau.value(name) < 0]
        raise InputError(
            f"the basis {', '.join(basis)} is infeasible: it gives {', '.join(negative[:5])}",
            hint=f"Name a basis whose variables are all at least 0, or add {setting('start', 'dual')}, or name none.",
        )
    return begin(PhaseKind.MAIN, form, tableau, form.objective)


def tableau_at(form: StandardForm, basis: Sequence[str]) -> tuple[StandardForm, Tableau]:
    """The rows of a basis in its order, feasible or not, and the form less any equations that the others imply."""
    for name, count in Counter(basis).items():
        if name not in form.columns:
            raise InputError(
                f"the basis names {name}, which is no column", hint=suggestion(name, form.columns, "columns")
            )
        if count > 1:
            raise InputError(f"the basis names {name} twice", hint="Name each basic variable once.")
    wrong_size = InputError(
        f"the basis names {len(basis)} variable{'s' * (len(basis) != 1)}, "
        f"but the tableau has {len(form.equations)} row{'s' * (len(form.equations) != 1)}",
        hint=f"Name one variable for each independent row. {suggestion('', form.columns, 'columns')}",
    )
    if len(basis) > len(form.equations):
        raise wrong_size
    tableau, artificials = with_artificials(form, [equation.slack for equation in form.equations])
    wanted = set(basis)
    tableau = completed(pivoting_in(tableau, basis, staying=wanted.intersection(tableau.basis)))
    if name := next((name for name in basis if not tableau.is_basic(name)), ""):
        cause = "a combination of the others' columns" if len(basis) > 1 else "all zeros"
        raise InputError(
            f"the basis {', '.join(basis)} is singular: the column of {name} is {cause}",
            hint=f"Put another variable in the place of {name}.",
        )
    left = [name for name in tableau.basis if name not in wanted]
    if any(name not in artificials or replacement_for(tableau, name, artificials) for name in left):
        raise wrong_size
    if any(map(tableau.value, left)):
        raise InputError("the equations contradict each other, so no basis solves them", hint="Name no basis.")
    return drop_artificials(form, tableau, artificials, basis)


def pivoting_in(
    tableau: Tableau,
    columns: Iterable[str],
    *,
    staying: Iterable[str] = (),
    leaves_first: Callable[[str], int] = lambda name: 0,
) -> Stepwise[Tableau]:
    """Make each column basic, unless it depends on those before it and those `staying`. It yields at each pivot.

    Of the variables that could leave, the topmost does that has the highest `leaves_first`.
    """
    chosen = set(staying)
    for name in columns:
        if len(chosen) == len(tableau.basis):
            break
        if not tableau.is_basic(name):
            rows = (each for row, each in enumerate(tableau.basis) if each not in chosen and tableau.entry(row, name))
            if (leaving := max(rows, key=leaves_first, default=None)) is None:
                continue
            tableau = tableau.pivot(name, leaving)
            yield None
        chosen.add(name)
    return tableau


def replacement_for(tableau: Tableau, artificial: str, artificials: Mapping[str, object]) -> str | None:
    """The leftmost of the problem's own variables that can take a basic artificial's row. None in a dependent row."""
    row = tableau.row_of(artificial)
    return next((name for name in tableau.nonbasic if name not in artificials and tableau.entry(row, name)), None)


def drop_artificials(
    form: StandardForm,
    tableau: Tableau,
    artificials: Mapping[str, Mapping[int, Rational]],
    order: Sequence[str] = (),
) -> tuple[StandardForm, Tableau]:
    """Remove the artificial columns. One that is still basic has a row of zeros, which goes with its equation."""
    dependent = {form.equations[place].name for name in tableau.basis for place in artificials.get(name, ())}
    tableau = tableau.without(artificials)
    return form.without(dependent), tableau.in_order(order) if order else tableau


def _rhs_sign(equation: Equation) -> Rational:
    """The sign that makes the equation's right-hand side nonnegative."""
    return -ONE if equation.rhs < 0 else ONE


def _ready_basis(form: StandardForm) -> list[str | None]:
    """For each row its slack if that is feasible, else a unit column, a costless one before the others."""
    rows_with = Counter(name for equation in form.equations for name in equation.coefficients)
    place = {name: (name in form.objective.costs, index) for index, name in enumerate(form.structural)}

    def ready(equation: Equation) -> str | None:
        if equation.slack and equation.coefficients[equation.slack] * equation.rhs >= 0:
            return equation.slack
        sign = _rhs_sign(equation)
        units = [name for name, entry in equation.coefficients.items() if rows_with[name] == 1 and entry == sign]
        units = [name for name in units if (upper := form.upper(name)) is None or abs(equation.rhs) <= upper]
        return min(units, key=place.__getitem__, default=None)

    return [ready(equation) for equation in form.equations]


def with_artificials(form: StandardForm, ready: Sequence[str | None]) -> tuple[Tableau, Artificials]:
    """The tableau of these basic variables, with an artificial in each row that has none."""
    artificials: Artificials = {}
    basis, taken = [], form.taken
    for place, (equation, name) in enumerate(zip(form.equations, ready, strict=True)):
        if name is None:
            name = unused(f"a{equation.label}", taken)
            artificials[name] = {place: _rhs_sign(equation)}
        basis.append(name)
    return Tableau.of((*form.columns, *artificials), equations_with(form, artificials), basis), artificials


def _slack_tableau(form: StandardForm) -> Tableau:
    return Tableau.of(form.columns, equations_with(form, {}), form.slacks)
