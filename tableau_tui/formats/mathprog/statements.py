"""The model section: its declarations and its checks, and the statements that are not read."""

from dataclasses import dataclass

from tableau_tui.formats.mathprog import expressions, sets
from tableau_tui.formats.mathprog.compiled import Compiled, Indexing, Yields
from tableau_tui.formats.mathprog.compiler import ModelCompiler, common_dimension, converted
from tableau_tui.formats.mathprog.declarations import Declared
from tableau_tui.formats.mathprog.limits import ModelFault
from tableau_tui.formats.mathprog.parser import Syntax, offset, parse
from tableau_tui.formats.mathprog.source import ModelFiles, ModelWord, no_semicolon

_PRINTING = ("solve", "display", "printf", "for")
_AFTER_SOLVE = (*_PRINTING, "set", "param", "check", "table")
_OF_AMPL = ("option", "model", "reset", "include", "let", "print", "expand")
_OF_A_MODEL = ("var", "s.t.", "subject", "maximize", "minimize")
_NOT_IN_DATA = (*_OF_A_MODEL, "{", "<", ">")
_MOST_DIMENSIONS = 20
_RELATIONS = {"<=": "<=", ">=": ">=", "=": "=", "==": "="}


@dataclass(frozen=True)
class ModelCheck:
    domain: Indexing
    condition: Compiled


class ModelSection:
    """The statements up to the data. `end` is the offset at which they stop."""

    def __init__(self, files: ModelFiles) -> None:
        self.files = files
        self.compiler = ModelCompiler(files, {**expressions.RULES, **sets.RULES})
        self.declared = self.compiler.declared
        self.checks: list[ModelCheck] = []
        self.spans: dict[str, tuple[int, int]] = {}
        """The start and the end of each declaration."""
        self.unread: set[str] = set()
        """The sets and parameters below solve that depend on the solution."""
        self.end, is_solved = 0, False
        while (opening := files.opening(self.end)) and not self._is_past_the_model(opening):
            words = files.statement(self.end, is_data=False)
            first, self.end = words[0], words[-1].end
            if is_solved or first.text in _PRINTING:
                self._skip(words)
                is_solved |= first.text == "solve"
            elif first.text != ";":
                self._read(words)

    def _is_past_the_model(self, opening: list[ModelWord]) -> bool:
        """Data that is pasted under a model may lack the word `data`. It names again what has been declared."""
        first, second = opening[0].text, opening[-1].text
        if first in ("data", "end"):
            return second in (";", first)
        if first == "param" and second in (":", "default"):
            return True
        if first not in ("set", "param") or second not in self.declared:
            return False
        return not any(word.text in _NOT_IN_DATA for word in self.files.words(self.end, is_data=True))

    def _skip(self, words: list[ModelWord]) -> None:
        first = words[0]
        if first.text not in (*_AFTER_SOLVE, ";"):
            hint = "Variables, constraints and objectives belong above solve."
            raise ModelFault(first.at, "this statement cannot come after solve", hint)
        depth = 0
        for before, word, after in zip(words, words[1:], words[2:], strict=False):
            # Without its semicolon, a statement that is skipped would take the next one with it.
            depth += (word.text == "{") - (word.text == "}")
            is_label = after.text == ":" and word.kind == "name" and not depth and first.text in _PRINTING
            if (is_label and word.text not in _AFTER_SOLVE) or (word.text in _OF_A_MODEL and after.kind == "name"):
                raise no_semicolon(before)
        if first.text in ("set", "param") and len(words) > 1:
            self._declare_for_data(words)
        if first.text != ";":
            self.leave_out(first.at, words[-1].end)

    def _declare_for_data(self, words: list[ModelWord]) -> None:
        """A set or a parameter below solve serves only the printing, but the data may have a column for it."""
        try:
            self._read(words)
        except ModelFault:
            self.compiler.start_afresh()
            self.unread.add(words[1].text)

    def leave_out(self, start: int, end: int | None = None) -> None:
        """List a stretch of the model's file as not read, line by line."""
        for line in self.files.between(start, end).split("\n"):
            if line.strip():
                self.files.model.leave_out(start, line)
            start += len(line) + 1

    def _read(self, words: list[ModelWord]) -> None:
        first = words[0]
        if len(words) > 1 and words[1].text not in (":", "{") and words[1].kind != "string":
            if first.text == "table":
                hint = "Write the values in a data section, and take the table out or move it below solve."
                raise ModelFault(first.at, "table statements are not supported", hint)
            if first.text in _OF_AMPL:
                raise ModelFault(first.at, f"{first.text} is a command of AMPL, which MathProg lacks", "Take it out.")
        tree = parse(words)
        if tree.data == "check":
            with self.compiler.indexing(tree.children[0]) as domain:
                self.checks.append(ModelCheck(domain, self.compiler.of(tree.children[1], Yields.TRUTH)))
            return
        keyword = str(tree.children.pop(0) if tree.data == "objective" else tree.data)
        head, *rest = tree.children
        name, at = str(head.children[0]), offset(head)
        with self.compiler.indexing(head.children[2]) as domain:
            if name in self.declared or name in domain.names:
                hint = " If the data begins here, write data; above it." * (keyword in ("set", "param"))
                raise ModelFault(at, f"the name {name} is in use already", f"Give each thing its own name.{hint}")
            self.declared[name] = declared = Declared(keyword, name, at, domain)
            self.spans[name] = first.at, words[-1].end
            {"set": self._set, "param": self._attributes, "var": self._variable}.get(keyword, self._row)(declared, rest)

    def _set(self, declared: Declared, attributes: list[Syntax]) -> None:
        dimension = 0
        for attribute in sorted(attributes, key=lambda each: each.data != "dimen"):
            if attribute.data == "dimen":
                if str(attribute.children[0]) not in map(str, range(1, _MOST_DIMENSIONS + 1)):
                    raise ModelFault(offset(attribute), f"dimen must be a whole number from 1 to {_MOST_DIMENSIONS}")
                dimension = int(str(attribute.children[0]))
            else:
                dimension = common_dimension([self._attribute(declared, attribute, Yields.SET)], dimension)
            declared.dimension = dimension or 1

    def _attributes(self, declared: Declared, attributes: list[Syntax]) -> None:
        for attribute in attributes:
            if attribute.data == "kind":
                declared.kinds.add(str(attribute.children[0]).replace("logical", "binary"))
            else:
                yields = Yields.SET if attribute.data == "within" else Yields.VALUE
                common_dimension([self._attribute(declared, attribute, yields)], 1)

    def _attribute(self, declared: Declared, attribute: Syntax, yields: Yields) -> Compiled:
        compiled = self.compiler.of(attribute.children[-1], yields)
        if attribute.data == "within":
            declared.supersets.append(compiled)
        elif attribute.data == "bound":
            declared.bounds.append((str(attribute.children[0]), compiled))
        elif declared.formula or declared.default:
            raise ModelFault(offset(attribute), f"{declared.name} may have only one := or default")
        elif attribute.data == "computed":
            declared.formula = compiled
        else:
            declared.default = compiled
        return compiled

    def _variable(self, declared: Declared, attributes: list[Syntax]) -> None:
        self._attributes(declared, attributes)
        declared.bounds = [(_relation(relation, bound.at), bound) for relation, bound in declared.bounds]
        relations = [relation for relation, _ in declared.bounds]
        if len(relations) > 1 and sorted(relations) != ["<=", ">="]:
            hint = "Give it one lower bound and one upper bound at most, or one fixed value."
            raise ModelFault(declared.bounds[-1][1].at, f"{declared.name} has a bound on this side already", hint)

    def _row(self, declared: Declared, parts: list[Syntax]) -> None:
        relations = [_relation(str(token), offset(token)) for token in parts[1::2]]
        if len(relations) > 1 and relations not in (["<="] * 2, [">="] * 2):
            hint = "Write as in 1 <= x + y <= 4, or write two constraints."
            raise ModelFault(offset(parts[3]), "a double inequality has two <= or two >=", hint)
        sides = [self.compiler.compile(part) for part in parts[::2]]
        for side in sides[::2] if len(relations) > 1 else ():
            if side.yields is Yields.LINEAR:
                cause = "only the middle of a double inequality may have variables"
                raise ModelFault(side.at, cause, "Write two constraints.")
        declared.formula, *others = (converted(side, Yields.LINEAR) for side in sides)
        declared.bounds = list(zip(relations, others, strict=True))


def _relation(written: str, at: int) -> str:
    if written not in _RELATIONS:
        raise ModelFault(at, f"a linear program cannot have the relation {written}", "Use <=, >= or =.")
    return _RELATIONS[written]
