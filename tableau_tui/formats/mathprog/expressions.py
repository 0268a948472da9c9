"""Compile the expressions that give numbers, strings and linear sums. Each function is named after its rule."""

import math
from typing import Any

from tableau_tui.errors import suggestion
from tableau_tui.formats.linear import Sum
from tableau_tui.formats.mathprog.arithmetic import FUNCTIONS, calculate, finite
from tableau_tui.formats.mathprog.compiled import Compiled, Indices, Yields
from tableau_tui.formats.mathprog.compiler import ModelCompiler, common_dimension, converted
from tableau_tui.formats.mathprog.declarations import Declared
from tableau_tui.formats.mathprog.limits import ModelFault, Operations
from tableau_tui.formats.mathprog.parser import Syntax, offset
from tableau_tui.formats.mathprog.source import checked_string, string_value
from tableau_tui.formats.mathprog.values import Member, Value, as_number, as_string, subscripted

LinearSum = Sum[Any]
_COST_OF_A_CALL, _COST_OF_A_TERM = 20, 5
_KEEP_IT_LINEAR = "A variable may only be added, or multiplied or divided by a number."


def number(compiler: ModelCompiler, tree: Syntax) -> Compiled:
    value = compiler.files.number(str(tree.children[0]), offset(tree))
    return Compiled(Yields.VALUE, lambda _: value)


def string(_: ModelCompiler, tree: Syntax) -> Compiled:
    value = string_value(str(tree.children[0]), offset(tree))
    return Compiled(Yields.VALUE, lambda _: value)


def infinity(_compiler: ModelCompiler, _tree: Syntax) -> Compiled:
    return Compiled(Yields.VALUE, lambda _: math.inf)


def reference(compiler: ModelCompiler, tree: Syntax) -> Compiled:
    token, listed, suffix = tree.children
    name, at, evaluator = str(token), offset(tree), compiler.evaluator
    if suffix:
        raise ModelFault(at, f"the suffix .{suffix} is not supported before solve", "Use a parameter in its place.")
    if name in compiler.dummies:
        if listed:
            raise ModelFault(at, f"{name} is an index, so it takes no subscript")
        return Compiled(Yields.VALUE, lambda indices: indices[name], indices=frozenset([name]))
    declared = _declaration(compiler, name, at)
    subscripts = [compiler.of(each, Yields.VALUE).run for each in (listed.children if listed else ())]
    if len(subscripts) != (needed := len(declared.domain.names)):
        cause = f"{name} is declared with {needed or 'no'} subscript{'s' * (needed != 1)}, and has "
        raise ModelFault(at, f"{cause}{len(subscripts) or 'none'} here", "Write subscripts as in x[i, j].")

    def member_at(indices: Indices) -> Member:
        return tuple([subscript(indices) for subscript in subscripts])

    def variable(indices: Indices) -> LinearSum:
        if (member := member_at(indices)) not in declared.known:
            declared.indices_of(member, at)
            declared.known[member] = subscripted(name, member)
        return Sum({declared.known[member]: 1}, 0)

    if declared.keyword == "var":
        return Compiled(Yields.LINEAR, variable)
    yields = Yields.SET if declared.keyword == "set" else Yields.VALUE
    return Compiled(yields, lambda indices: evaluator.value(declared, member_at(indices), at), declared.dimension)


def _declaration(compiler: ModelCompiler, name: str, at: int) -> Declared:
    if not (declared := compiler.declared.get(name)):
        near = suggestion(name, [*compiler.dummies, *compiler.declared], "names")
        hint = "Declare each name above its first use. An index of a sum reaches only as far as the next + or -."
        raise ModelFault(at, f"{name} is not declared", near if near.endswith("?") else hint)
    if declared.keyword not in ("set", "param", "var"):
        raise ModelFault(at, f"{name} is an objective or a constraint, so it has no value before solve")
    return declared


def call(compiler: ModelCompiler, tree: Syntax) -> Compiled:
    name, listed, at = str(tree.children[0]), tree.children[1], offset(tree)
    trees = listed.children if listed else []
    if name != "card" and name not in FUNCTIONS:
        hint = "Write a subscript in square brackets, as in x[i], and a product with a star, as in a * (x + y)."
        raise ModelFault(at, f"there is no function called {name}", hint)
    fewest, most, function = FUNCTIONS.get(name, (1, 1, None))
    if not fewest <= len(trees) <= most:
        raise ModelFault(at, f"{name} cannot take {len(trees)} argument{'s' * (len(trees) != 1)}")
    if function is None:
        whole = compiler.of(trees[0], Yields.SET)
        return Compiled(Yields.VALUE, lambda indices: len(whole.run(indices).members))
    arguments = [compiler.of(each, Yields.VALUE).run for each in trees]

    def run(indices: Indices) -> Value:
        result = function(at, *(argument(indices) for argument in arguments))
        return result if isinstance(result, str) else calculate(result, "*", 1, at, compiler.operations)

    return Compiled(Yields.VALUE, run, cost=_COST_OF_A_CALL)


def concatenation(compiler: ModelCompiler, tree: Syntax) -> Compiled:
    parts, at = [compiler.of(each, Yields.VALUE).run for each in tree.children], offset(tree)
    return Compiled(Yields.VALUE, lambda indices: checked_string("".join(as_string(p(indices)) for p in parts), at))


def _operand(compiler: ModelCompiler, tree: Syntax) -> Compiled:
    operand = compiler.compile(tree)
    return operand if operand.yields is Yields.LINEAR else converted(operand, Yields.VALUE)


def combined(left: Any, sign: str, right: Any, at: int, operations: Operations) -> Any:
    """The result of an operator on values or linear sums. It may be made in a sum that is given."""
    if not isinstance(left, Sum):
        if not isinstance(right, Sum):
            return calculate(left, sign, right, at, operations)
        left, right = (right, left) if sign == "*" else (Sum({}, as_number(left, at)), right)
    if sign in ("*", "/"):
        operations.spend(_COST_OF_A_TERM * (1 + len(left.terms)), at)
        terms = {name: calculate(each, sign, finite(right, at), at, operations) for name, each in left.terms.items()}
        return Sum(terms, calculate(left.constant, sign, right, at, operations) if left.constant or not right else 0)
    if isinstance(right, Sum):
        operations.spend(_COST_OF_A_TERM * len(right.terms), at)
        for name, each in right.terms.items():
            left.terms[name] = calculate(left.terms.get(name, 0), sign, each, at, operations)
        right = right.constant
    if right != 0:
        left.constant = calculate(left.constant, sign, right, at, operations)
    return left


def arithmetic(compiler: ModelCompiler, tree: Syntax) -> Compiled:
    first, operations = _operand(compiler, tree.children[0]), compiler.operations
    is_linear, rest = first.yields is Yields.LINEAR, []
    for token, child in zip(tree.children[1::2], tree.children[2::2], strict=True):
        operand, operator = _operand(compiler, child), str(token)
        has_variables = operand.yields is Yields.LINEAR
        if operator == "*" and is_linear and has_variables:
            raise ModelFault(offset(token), "a product of variables is not linear", _KEEP_IT_LINEAR)
        if operator == "/" and has_variables:
            raise ModelFault(offset(token), "a division by a variable is not linear", _KEEP_IT_LINEAR)
        is_linear |= has_variables
        if is_linear and operator not in ("+", "-", "*", "/"):
            raise ModelFault(offset(token), f"{operator} is not linear when it acts on a variable", _KEEP_IT_LINEAR)
        rest.append((operator, operand.run, offset(token)))

    def run(indices: Indices) -> Any:
        result = first.run(indices)
        for operator, operand, at in rest:
            result = combined(result, operator, operand(indices), at, operations)
        return result

    return Compiled(Yields.LINEAR if is_linear else Yields.VALUE, run)


def sign(compiler: ModelCompiler, tree: Syntax) -> Compiled:
    operand, operator, at = _operand(compiler, tree.children[1]), str(tree.children[0]), offset(tree)
    run, operations = operand.run, compiler.operations
    return Compiled(operand.yields, lambda indices: combined(0, operator, run(indices), at, operations))


def iterated(compiler: ModelCompiler, tree: Syntax) -> Compiled:
    name, at = str(tree.children[0]), offset(tree)
    with compiler.indexing(tree.children[1]) as domain:
        body = _operand(compiler, tree.children[2])
    if body.yields is Yields.LINEAR and name != "sum":
        raise ModelFault(at, f"{name} is not linear when it acts on variables", _KEEP_IT_LINEAR)

    def total(indices: Indices) -> Any:
        result: Any = Sum({}, 0) if body.yields is Yields.LINEAR else int(name == "prod")
        for _ in domain.each(indices, body.cost):
            result = combined(result, "+" if name == "sum" else "*", body.run(indices), at, compiler.operations)
        return result

    def extreme(indices: Indices) -> Value:
        if not (values := [as_number(body.run(indices), body.at) for _ in domain.each(indices, body.cost)]):
            raise ModelFault(at, f"{name} has no value here, since its set is empty")
        return min(values) if name == "min" else max(values)

    return Compiled(body.yields, total if name in ("sum", "prod") else extreme)


def conditional(compiler: ModelCompiler, tree: Syntax) -> Compiled:
    condition, first = compiler.of(tree.children[0], Yields.TRUTH), compiler.compile(tree.children[1])
    if tree.children[2]:
        second = compiler.compile(tree.children[2])
    elif first.yields is Yields.SET:
        raise ModelFault(offset(tree), "an if that gives a set needs an else", "Write else {} for the empty set.")
    else:
        second = Compiled(Yields.VALUE, lambda _: 0)
    kinds = first.yields, second.yields
    yields = next((kind for kind in (Yields.SET, Yields.LINEAR) if kind in kinds), Yields.VALUE)
    then, otherwise = converted(first, yields).run, converted(second, yields).run
    dimension = common_dimension([first, second])
    return Compiled(yields, lambda indices: (then if condition.run(indices) else otherwise)(indices), dimension)


RULES = {
    rule.__name__: rule
    for rule in (number, string, infinity, reference, call, concatenation, arithmetic, sign, iterated, conditional)
}
