"""Transportation problems for tests."""

from random import Random

from sympy import Rational

from tableau_tui.lp.problem import ONE, Problem, Row, Variable

FORMS = [("=", "="), ("<=", "="), ("<=", ">="), ("=", "<="), ("<=", "<="), ("=", ">=")]


def shipping(costs, supplies, demands, relations=("=", "="), sense="min"):
    """Sources S1, S2, ... and destinations D1, D2, ... A cost of None is a forbidden route."""
    cells = {(i, j): cost for i, row in enumerate(costs, 1) for j, cost in enumerate(row, 1) if cost is not None}

    def rows(letter, side, amounts):
        for at, amount in enumerate(amounts, 1):
            names = {f"x{cell[0]}{cell[1]}": ONE for cell in cells if cell[side] == at}
            yield Row(f"{letter}{at}", names, relations[side], Rational(amount))

    objective = {f"x{i}{j}": Rational(cost) for (i, j), cost in cells.items() if cost}
    variables = tuple(Variable(f"x{i}{j}") for i, j in cells)
    return Problem(sense, objective, variables, (*rows("S", 0, supplies), *rows("D", 1, demands)))


def random_data(random, *, forbidden=0.0, balanced=True):
    """Small numbers, so that ties, zero supplies and degenerate steps are common."""
    height, width, unit = random.randint(1, 4), random.randint(2, 4), Rational(1, random.choice([1, 1, 1, 2]))
    costs = [
        [None if random.random() < forbidden else random.randint(-1, 8) for _ in range(width)] for _ in range(height)
    ]
    costs[0][0] = random.randint(1, 8)
    plan = [[random.choice([0, 0, 1, 2, 3]) * unit for _ in range(width)] for _ in range(height)]
    supplies, demands = [sum(row) for row in plan], [sum(column) for column in zip(*plan, strict=True)]
    if not balanced:
        side = random.choice([supplies, supplies, demands])
        side[random.randrange(len(side))] += random.randint(1, 4)
    return costs, supplies, demands


def random_shipping(seed):
    random = Random(seed)
    data = random_data(random, forbidden=random.choice([0, 0, 0.25]), balanced=random.random() < 0.55)
    return shipping(*data, FORMS[seed % len(FORMS)], random.choice(["min", "min", "max"]))
