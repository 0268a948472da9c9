"""Compile the expressions that give sets, tuples and conditions."""

import math
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from itertools import chain, islice, product

from tableau_tui.formats.mathprog.arithmetic import calculate, finite
from tableau_tui.formats.mathprog.compiled import Compiled, Indices, Yields
from tableau_tui.formats.mathprog.compiler import ModelCompiler, common_dimension
from tableau_tui.formats.mathprog.limits import MAX_MEMBERS, ModelFault
from tableau_tui.formats.mathprog.parser import Syntax, offset
from tableau_tui.formats.mathprog.values import Member, MemberSet, holds, is_whole
from tableau_tui.formats.numbers import Exact

_Members = Mapping[Member, None]
_SET_OPERATORS: Mapping[str, Callable[[_Members, _Members], Iterable[Member]]] = {
    "union": chain,
    "inter": lambda left, right: (member for member in left if member in right),
    "diff": lambda left, right: (member for member in left if member not in right),
    "symdiff": lambda left, right: (each for each in chain(left, right) if (each in left) != (each in right)),
}


def _collected(compiler: ModelCompiler, members: Iterable[Member], at: int) -> MemberSet:
    whole = MemberSet(members)
    compiler.operations.make_set(len(whole.members), at)
    return whole


def _braces(compiler: ModelCompiler, tree: Syntax) -> Compiled:
    if not any(tree.children):
        return Compiled(Yields.SET, lambda _: MemberSet(()), 0)
    with compiler.indexing(tree) as domain:

        def run(indices: Indices) -> MemberSet:
            return _collected(compiler, islice(domain.each(indices), MAX_MEMBERS + 1), domain.at)

        is_product = not (domain.condition or any(domain.names) or any(entry.fixed for entry in domain.entries))
        factors = [entry.set for entry in domain.entries if is_product]
        return Compiled(Yields.SET, run, len(domain.names), domain.bind, factors)


def _setof(compiler: ModelCompiler, tree: Syntax) -> Compiled:
    with compiler.indexing(tree.children[1]) as domain:
        body = compiler.of(tree.children[2], Yields.TUPLE)

    def run(indices: Indices) -> MemberSet:
        return _collected(compiler, (body.run(indices) for _ in domain.each(indices, body.cost)), domain.at)

    return Compiled(Yields.SET, run, body.dimension)


def _arithmetic_set(compiler: ModelCompiler, tree: Syntax) -> Compiled:
    parts, at = [compiler.of(each, Yields.VALUE) for each in tree.children if each], offset(tree)

    def progression(indices: Indices) -> tuple[Exact, Exact, int]:
        first, last, step, *_ = *(finite(part.run(indices), part.at) for part in parts), 1
        if not step:
            raise ModelFault(parts[2].at, "the step of this set is 0", "Give by a number other than 0.")
        return first, step, max((last - first) // step + 1, 0)

    def run(indices: Indices) -> MemberSet:
        first, step, size = progression(indices)
        compiler.operations.make_set(size, at)
        return MemberSet((calculate(first, "+", step * count, at, compiler.operations),) for count in range(size))

    def test(indices: Indices, member: Member) -> bool:
        (first, step, size), value = progression(indices), member[0]
        if isinstance(value, str | float):
            return False
        count = value - first if step == 1 else Fraction(value - first, step)
        return is_whole(count) and 0 <= count < size

    return Compiled(Yields.SET, run, 1, test)


def _cross_product(compiler: ModelCompiler, tree: Syntax) -> Compiled:
    factors = [compiler.of(each, Yields.SET) for each in tree.children]

    def run(indices: Indices) -> MemberSet:
        sets = [factor.run(indices).members for factor in factors]
        compiler.operations.make_set(math.prod(map(len, sets)), offset(tree))
        return MemberSet(tuple(chain.from_iterable(members)) for members in product(*sets))

    def test(indices: Indices, member: Member) -> bool:
        values = iter(member)
        return all(factor.has(indices, tuple(islice(values, factor.dimension or 1))) for factor in factors)

    return Compiled(Yields.SET, run, sum(factor.dimension or 1 for factor in factors), test, factors)


def _set_operations(compiler: ModelCompiler, tree: Syntax) -> Compiled:
    operands, at = [compiler.of(each, Yields.SET) for each in tree.children[::2]], offset(tree)

    def run(indices: Indices) -> MemberSet:
        result: MemberSet = operands[0].run(indices)
        for operator, operand in zip(tree.children[1::2], operands[1:], strict=True):
            left, right = result.members, operand.run(indices).members
            compiler.operations.spend((len(left) + len(right)) // 4, at)
            result = _collected(compiler, _SET_OPERATORS[str(operator)](left, right), at)
        return result

    return Compiled(Yields.SET, run, common_dimension(operands))


def _tuple(compiler: ModelCompiler, tree: Syntax) -> Compiled:
    parts = [compiler.of(each, Yields.VALUE).run for each in tree.children]
    return Compiled(Yields.TUPLE, lambda indices: tuple([part(indices) for part in parts]), len(parts))


def _compare(compiler: ModelCompiler, tree: Syntax) -> Compiled:
    left, right = (compiler.of(each, Yields.VALUE).run for each in tree.children[::2])
    relation = str(tree.children[1])
    return Compiled(Yields.TRUTH, lambda indices: holds(left(indices), relation, right(indices)))


def _member(compiler: ModelCompiler, tree: Syntax) -> Compiled:
    member, whole = compiler.of(tree.children[0], Yields.TUPLE), compiler.of(tree.children[2], Yields.SET)
    common_dimension([member, whole])
    is_in = tree.data == "member"
    return Compiled(Yields.TRUTH, lambda indices: whole.has(indices, member.run(indices)) == is_in)


def _subset(compiler: ModelCompiler, tree: Syntax) -> Compiled:
    part, whole = (compiler.of(each, Yields.SET) for each in tree.children[::2])
    common_dimension([part, whole])

    def run(indices: Indices) -> bool:
        members = part.run(indices).members
        compiler.operations.spend(len(members) * whole.cost, part.at)
        return all(whole.has(indices, member) for member in members) == (tree.data == "subset")

    return Compiled(Yields.TRUTH, run)


def _connected(compiler: ModelCompiler, tree: Syntax) -> Compiled:
    parts, decisive = [compiler.of(each, Yields.TRUTH) for each in tree.children], tree.data == "either"
    spend = compiler.operations.spend

    def run(indices: Indices) -> bool:
        for part in parts:
            spend(part.cost, part.at)
            if part.run(indices) == decisive:
                return decisive
        return not decisive

    # Each part is counted when it is reached, and so not beforehand.
    return Compiled(Yields.TRUTH, run, cost=1 - sum(part.cost for part in parts))


def _opposite(compiler: ModelCompiler, tree: Syntax) -> Compiled:
    condition = compiler.of(tree.children[0], Yields.TRUTH)
    return Compiled(Yields.TRUTH, lambda indices: not condition.run(indices))


def _quantified(compiler: ModelCompiler, tree: Syntax) -> Compiled:
    with compiler.indexing(tree.children[1]) as domain:
        body = compiler.of(tree.children[2], Yields.TRUTH)
    join = all if tree.children[0] == "forall" else any
    return Compiled(Yields.TRUTH, lambda indices: join(body.run(indices) for _ in domain.each(indices, body.cost)))


RULES = {
    "braces": _braces,
    "setof": _setof,
    "arithmetic_set": _arithmetic_set,
    "cross_product": _cross_product,
    "set_operations": _set_operations,
    "tuple": _tuple,
    "compare": _compare,
    "member": _member,
    "not_member": _member,
    "subset": _subset,
    "not_subset": _subset,
    "both": _connected,
    "either": _connected,
    "opposite": _opposite,
    "quantified": _quantified,
}
