"""Read Python that calls SciPy's `linprog`. Its syntax tree is looked at, and nothing in it is run."""

import ast
import re
import warnings
from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from math import inf

from tableau_tui.errors import InputError
from tableau_tui.formats.matrices.arithmetic import WRITE_IT_OUT, NotComputed, check_entries, combined, filled, whole
from tableau_tui.formats.matrices.matrix_form import ArrayError, Nested, flattened, from_linprog
from tableau_tui.formats.numbers import numeral_value, quoted
from tableau_tui.formats.reading import Reading
from tableau_tui.formats.table_source import TableSource

_ARGUMENTS = ("c", "A_ub", "b_ub", "A_eq", "b_eq", "bounds", "method", "callback", "options", "x0", "integrality")
_SETTINGS = _ARGUMENTS[6:10]
_SIGNS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/"}
_PROMPTS = re.compile(r"(?m)^(?:>>> ?|\.\.\. ?|In \[\d+\]: )")


class _NumpyArray(list[Nested]):
    """A NumPy array, on which + and * work entry by entry. On a list they join and repeat."""


def _array(value: Nested) -> Nested:
    return _NumpyArray(value) if isinstance(value, Sequence) else value


def _name(node: ast.AST) -> str:
    """A name without the module before it."""
    return node.id if isinstance(node, ast.Name) else node.attr if isinstance(node, ast.Attribute) else ""


def _calls(node: ast.AST) -> list[ast.Call]:
    return [part for part in ast.walk(node) if isinstance(part, ast.Call)]


def _linprogs(node: ast.AST) -> list[ast.Call]:
    return [call for call in _calls(node) if _name(call.func) == "linprog"]


def _statements(body: list[ast.stmt]) -> Iterator[ast.stmt]:
    """The statements in order, with those of a main function or block that holds the call."""
    for node in body:
        is_main = isinstance(node, ast.If) and ast.unparse(node.test) == "__name__ == '__main__'"
        if isinstance(node, ast.FunctionDef) and node.name == "main":
            is_main = not node.args.args
        if is_main and isinstance(node, ast.If | ast.FunctionDef) and _linprogs(node):
            yield from _statements(node.body)
        else:
            yield node


class _PythonScript:
    def __init__(self, source: TableSource) -> None:
        self.source = source
        self.values: dict[str, Nested | InputError] = {}
        self.entries = 0
        code = re.sub(r"(?m)^[%!].*", "", _PROMPTS.sub("", source.text)).replace("\xa0", " ").replace("−", "-")
        indent = min((len(match[0]) for match in re.finditer(r"(?m)^[ \t]*(?=[^\s#])", code)), default=0)
        self.lines = [re.sub(rf"^[ \t]{{0,{indent}}}", "", line) for line in code.split("\n")]
        self.statements = self._parsed(len(self.lines))

    def _parsed(self, count: int) -> list[ast.stmt]:
        """The statements of the first lines. What follows the call need not be Python: it is often its output."""
        try:
            with warnings.catch_warnings(action="ignore"):
                return list(_statements(ast.parse("\n".join(self.lines[:count])).body))
        except SyntaxError as error:
            line = min(error.lineno or 1, count)
            if count == len(self.lines) and any(re.search(r"linprog *\(", text) for text in self.lines[: line - 1]):
                with suppress(InputError):
                    statements = self._parsed(line - 1)
                    if any(map(_linprogs, statements)):
                        self.source.leave_out(start := self.source.starts[line - 1], self.source.text[start:])
                        return statements
            at = self._offset(line, max((error.offset or 1) - 1, 0))
            raise self.source.error(at, f"this is not Python: {error.msg}", "Mend the line, or remove it.") from None

    def _offset(self, line: int, column: int) -> int:
        shift = len(self.source.lines[line - 1]) - len(self.lines[line - 1])
        return self.source.starts[line - 1] + shift + min(column, len(self.lines[line - 1]))

    def at(self, node: ast.stmt | ast.expr, *, end: bool = False) -> int:
        line, byte = (node.end_lineno or 1, node.end_col_offset or 0) if end else (node.lineno, node.col_offset)
        text = self.lines[line - 1]
        return self._offset(line, byte if text.isascii() else len(text.encode()[:byte].decode()))

    def text(self, node: ast.stmt | ast.expr) -> str:
        return self.source.text[self.at(node) : self.at(node, end=True)]

    def leave_out(self, node: ast.stmt) -> None:
        self.source.leave_out(self.at(node), self.text(node))

    def follow(self, node: ast.stmt) -> None:
        """Take note of a statement that comes before the call."""
        match node:
            case ast.Import() | ast.ImportFrom() | ast.Expr(ast.Constant()):
                pass
            case ast.Assign([target], value) | ast.AnnAssign(target, _, ast.expr() as value):
                self._assign(target, value, node)
            case ast.Expr() if self._is_harmless(node):
                self.leave_out(node)
            case _:
                raise self._refusal(node)

    def _refusal(self, node: ast.stmt) -> InputError:
        cause = "this statement could change an array, and is not understood"
        return self.source.error(self.at(node), cause, WRITE_IT_OUT)

    def _is_harmless(self, node: ast.AST) -> bool:
        binds = any(isinstance(part, ast.NamedExpr) for part in ast.walk(node))
        return not binds and all(_name(call.func) in ("print", "len", "format", "time") for call in _calls(node))

    def _assign(self, target: ast.expr, value: ast.expr, node: ast.stmt) -> None:
        pairs = [(target, value)]
        if isinstance(target, ast.Tuple) and isinstance(value, ast.Tuple) and len(target.elts) == len(value.elts):
            pairs = list(zip(target.elts, value.elts, strict=True))
        found: dict[str, Nested | InputError] = {}
        for name, part in pairs:
            if not isinstance(name, ast.Name):
                raise self._refusal(node)
            try:
                found[name.id] = self.value(part)
            except InputError as error:
                if not self._is_harmless(part):
                    raise
                found[name.id] = error
                self.leave_out(node)
        self.values |= found

    def value(self, node: ast.expr) -> Nested:
        try:
            value = self._value(node)
            self.entries += len(flattened(value))
            check_entries(self.entries)
        except NotComputed as error:
            raise self.source.error(self.at(node), str(error), WRITE_IT_OUT) from None
        return value

    def _value(self, node: ast.expr) -> Nested:
        match node:
            case ast.Constant(None):
                return None
            case ast.Constant(bool(truth)):
                return Fraction(truth)
            case ast.Constant(int() | float()) if re.fullmatch(r"[\d_.eE+-]+", text := self.text(node)):
                return Fraction(numeral_value(text.replace("_", ""), lambda: self.source.place(self.at(node))))
            case ast.Name(name) if name in self.values:
                if isinstance(known := self.values[name], InputError):
                    raise known
                return known
            case ast.Name() | ast.Attribute() if _name(node) in ("inf", "Inf", "infty"):
                return inf
            case ast.Name(name):
                raise NotComputed(f"{quoted(name)} is given no value above this line")
            case ast.List(items) | ast.Tuple(items):
                return [self.value(item) for item in items]
            case ast.UnaryOp(ast.USub() | ast.UAdd() as sign, operand):
                return _array(combined("*", Fraction(-1 if isinstance(sign, ast.USub) else 1), self.value(operand)))
            case ast.BinOp(left, sign, right) if type(sign) in _SIGNS:
                return _operated(_SIGNS[type(sign)], self.value(left), self.value(right))
            case ast.Attribute(operand, "T"):
                return _transposed(self.value(operand))
            case ast.ListComp(item, [ast.comprehension(ast.Name(name), items, [])]):
                return self._listed(item, name, self.value(items))
            case ast.Call(ast.Name("float"), [ast.Constant("inf" | "Inf" | "+inf" | "-inf" | "-Inf" as word)]):
                return float(word)
            case ast.Call(function, arguments, keywords) if all(_is_plain_type(word) for word in keywords):
                if isinstance(function, ast.Attribute) and _name(function.value) not in ("np", "numpy"):
                    arguments = [function.value, *arguments]
                values = [self.value(argument) for argument in arguments]
                is_whole = all(isinstance(x, Fraction) and x.denominator == 1 for x in flattened(values))
                if not is_whole and any(_name(word.value) == "int" for word in keywords):
                    raise NotComputed("dtype=int would round these numbers")
                return _called(_name(function), values)
        raise NotComputed(f"{quoted(self.text(node))} is not understood")

    def _listed(self, item: ast.expr, name: str, items: Nested) -> Nested:
        if not isinstance(items, Sequence):
            raise NotComputed("a list is needed after in")
        outer, made = self.values, []
        try:
            for value in items:
                self.values = {**outer, name: value}
                made.append(self.value(item))
        finally:
            self.values = outer
        return made


def _is_plain_type(keyword: ast.keyword) -> bool:
    return keyword.arg == "dtype" and _name(keyword.value) in ("float", "float64", "int")


def _operated(sign: str, left: Nested, right: Nested) -> Nested:
    if isinstance(left, _NumpyArray) or isinstance(right, _NumpyArray):
        return _array(combined(sign, left, right))
    if isinstance(right, Sequence) and sign == "*":
        left, right = right, left
    if isinstance(left, Sequence) and sign == "*":
        return list(left) * whole(right)
    if isinstance(left, Sequence) and isinstance(right, Sequence) and sign == "+":
        return [*left, *right]
    if isinstance(left, Sequence) or isinstance(right, Sequence):
        raise NotComputed(f"Python has no {sign} for a list")
    return combined(sign, left, right)


def _rows(value: Nested) -> list[Nested]:
    """An array as a matrix: a vector is its one row."""
    return list(value) if isinstance(value, Sequence) and value and isinstance(value[0], Sequence) else [value]


def _transposed(value: Nested) -> Nested:
    if (rows := _rows(value)) != value:
        return value
    if len({len(flattened(row)) for row in rows}) > 1:
        raise NotComputed("the rows of this matrix differ in length")
    return _NumpyArray(list(column) for column in zip(*map(flattened, rows), strict=True))


def _called(function: str, arguments: list[Nested]) -> Nested:
    match function, arguments:
        case "array" | "asarray", [value]:
            return _array(value)
        case "copy", [value]:
            return value
        case "tolist" | "list" | "tuple", [[*items]]:
            return items
        case "transpose", [value]:
            return _transposed(value)
        case "negative", [value]:
            return _array(combined("*", Fraction(-1), value))
        case "zeros" | "ones", [[height, width]]:
            return _array(filled(function, whole(height), whole(width)))
        case "zeros" | "ones", [[size]] | [size]:
            return _array(filled(function, 1, whole(size))[0])
        case "zeros_like" | "ones_like", [value]:
            return _array(combined("+", combined("*", value, Fraction(0)), Fraction(function == "ones_like")))
        case "eye" | "identity", [size]:
            return _array(filled("eye", whole(size), whole(size)))
        case "len", [[*items]]:
            return Fraction(len(items))
        case "range", [size]:
            return [Fraction(number) for number in range(whole(size))]
        case "Fraction", [top, bottom]:
            return combined("/", top, bottom)
        case "vstack", [[*parts]]:
            return _NumpyArray(row for part in parts for row in _rows(part))
        case "hstack" | "concatenate", [[*parts]] if all(_rows(part) != part for part in parts):
            return _NumpyArray(flattened(parts))
        case "concatenate", [[*parts]]:
            return _called("vstack", [parts])
        case "hstack", [[*parts]]:
            return _transposed(_called("vstack", [[_transposed(part) for part in parts]]))
    raise NotComputed(f"this use of {quoted(function)} is not understood")


def read_scipy(source: TableSource) -> Reading:
    script = _PythonScript(source)
    for at, statement in enumerate(script.statements):
        if not (calls := _linprogs(statement)):
            script.follow(statement)
            continue
        if not isinstance(statement, ast.Assign | ast.Expr | ast.Return):
            raise source.error(script.at(calls[0]), "linprog is called inside a block", WRITE_IT_OUT)
        for later in script.statements[at + 1 :]:
            script.leave_out(later)
            calls += _linprogs(later)
        if calls[1:]:
            source.warn(script.at(calls[1]), "only the first call of linprog is read", "Keep the call that you want.")
        return _read_call(script, calls[0])
    raise source.error(None, "linprog is never called", "Add a line such as linprog(c, A_ub=A, b_ub=b).")


def _read_call(script: _PythonScript, call: ast.Call) -> Reading:
    source, given = script.source, dict(zip(_ARGUMENTS, call.args, strict=False))
    for keyword in call.keywords:
        if keyword.arg is None or keyword.arg not in _ARGUMENTS or keyword.arg in given:
            hint = f"Give each of {', '.join(_ARGUMENTS[:6])} and integrality once at most, by its name or its place."
            raise source.error(script.at(keyword.value), "this argument of linprog is not understood", hint)
        given[keyword.arg] = keyword.value
    arrays = {name: script.value(node) for name, node in given.items() if name not in _SETTINGS}
    try:
        problem = from_linprog(**{"c": None, **arrays})
    except ArrayError as error:
        raise source.error(script.at(given.get(error.array, call)), error.notice.cause) from None
    source.sense("min")
    bounds = "" if arrays.get("bounds") else " With no bounds given, every variable is at least 0."
    return source.reading(problem, f"Read as a call of SciPy's linprog, which minimizes.{bounds}")
