"""Bound propagation: what each row, with the other variables' limits, leaves for one integer variable."""

from collections import deque
from collections.abc import Iterable
from fractions import Fraction
from math import ceil, floor, gcd

from tableau_tui.fast.integer.model import LimitBox, WholeModel

_VISITS_PER_ROW = 6
"""Rows can raise each other's variables for ever, so the work is capped. Stopping early only leaves wider limits."""


def propagate(model: WholeModel, box: LimitBox, changed: Iterable[int]) -> bool:
    """Narrow the box, after a change to some of its limits. False if it holds no integer point of the rows."""
    changed = list(changed)
    if any(map(box.is_empty, changed)):
        return False
    queue = deque(dict.fromkeys(row for at in changed for row in model.rows_of[at]))
    queued = set(queue)
    for _ in range(_VISITS_PER_ROW * len(model.rows)):
        if not queue:
            break
        queued.remove(row := queue.popleft())
        if _misses_multiples(model, box, row):
            return False
        for sign, limit in ((1, box.upper[row]), (-1, box.lower[row])):
            narrowed = [] if limit is None else _narrow(model, box, row, sign, limit)
            if narrowed is None:
                return False
            for at in narrowed:
                queue.extend(other for other in model.rows_of[at] if other not in queued)
                queued.update(model.rows_of[at])
    return True


def fix_near(model: WholeModel, box: LimitBox, at: int, value: Fraction) -> LimitBox | None:
    """The box with a variable fixed as near to a value as its limits allow. None if propagation rules that out."""
    lower, upper = box.lower[at], box.upper[at]
    for whole in sorted({floor(value), ceil(value)}, key=lambda whole: abs(whole - value)):
        raised, fixed = whole if lower is None else max(whole, lower), box.copy()
        fixed.lower[at] = fixed.upper[at] = raised if upper is None else min(raised, upper)
        if propagate(model, fixed, [at]):
            return fixed
    return None


def _misses_multiples(model: WholeModel, box: LimitBox, row: int) -> bool:
    """The divisibility test on one row, with its fixed variables moved to the right."""
    lower, upper = box.lower[row], box.upper[row]
    if lower is None or upper is None:
        return False
    divisor = fixed = 0
    for at, coefficient in model.terms(row).items():
        if box.is_fixed(at):
            fixed += coefficient * (box.lower[at] or 0)
        elif at not in model.integers or (divisor := gcd(divisor, coefficient)) == 1:
            return False
    return divisor > 0 and (upper - fixed) // divisor * divisor < lower - fixed


def _narrow(model: WholeModel, box: LimitBox, row: int, sign: int, limit: int) -> list[int] | None:
    """Apply `sign × row <= sign × limit`. Gives the variables that it narrowed, or None if it cannot be met."""
    terms, lower, upper = model.terms(row), box.lower, box.upper
    spare, endless = sign * limit, None
    for at, coefficient in terms.items():
        if (least := lower[at] if sign * coefficient > 0 else upper[at]) is not None:
            spare -= sign * coefficient * least
        elif endless is None:
            endless = at
        else:
            return []
    if endless is None and spare < 0:
        return None
    narrowed = []
    for at in terms if endless is None else [endless]:
        if at in model.integers:
            if (rate := sign * terms[at]) > 0:
                end, old = (lower[at] or 0) + spare // rate, upper[at]
                if old is None or end < old:
                    upper[at] = end
                    narrowed.append(at)
            else:
                end, old = (upper[at] or 0) - spare // -rate, lower[at]
                if old is None or end > old:
                    lower[at] = end
                    narrowed.append(at)
    return narrowed
