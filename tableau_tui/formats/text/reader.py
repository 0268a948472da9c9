"""The reader of problem text: what a student would write on paper.

`source` takes out markup, and `scanner` makes tokens. `cleanup/` finds the objective, and gives each row a line without
labels or remarks. `grammar/` parses the lines, builds the Problem, and refuses or warns of what has a second meaning.
Each pass tags what it accounts for, and `not_read` judges all the rest. In a long text, `long_sums` spares the
passes most of the tokens.
"""

from collections.abc import Mapping
from copy import copy
from itertools import islice

from sympy import Rational

from tableau_tui.controls import setting
from tableau_tui.errors import InputError
from tableau_tui.formats.files import check_size
from tableau_tui.formats.limits import TOO_MUCH_IMPLIED
from tableau_tui.formats.reading import Reading
from tableau_tui.formats.text.cleanup.lines import tidy
from tableau_tui.formats.text.cleanup.sections import check_tags, lay_out, token_lines
from tableau_tui.formats.text.grammar.ambiguities import refuse_ambiguities
from tableau_tui.formats.text.grammar.assembly import ProblemBuilder
from tableau_tui.formats.text.grammar.clauses import read_statements
from tableau_tui.formats.text.grammar.indexed_names import spelled_out
from tableau_tui.formats.text.grammar.integer_scope import IntegerScope
from tableau_tui.formats.text.grammar.objective import read_objective, without_remark
from tableau_tui.formats.text.grammar.warnings import find_warnings
from tableau_tui.formats.text.not_read.check import check_not_read
from tableau_tui.formats.text.not_read.comments import hidden_rows
from tableau_tui.formats.text.parameter import may_declare, take_declaration, with_hint, with_products, with_values
from tableau_tui.formats.text.size_check import check_limits
from tableau_tui.formats.text.source import NeedsEveryToken, Tag, TextSource
from tableau_tui.formats.text.tokens import TokenLine, TokenStream, tag

LONG_TEXT = 5_000
"""From this many characters on, it pays to look for long sums."""


def read_text(text: str, source: str = "", *, version: int = 2, at: Mapping[str, Rational] | None = None) -> Reading:
    r"""Read a problem, or raise an InputError that names the line, the column and the cause.

    `version` is the format version of the file that stores the text, and version 1 keeps that version's reading.
    `at` gives the parameter a value, and then the problem has no parameter.

    >>> problem = read_text("max 3x + 5y\nwood: 10 >= x + y/2").problem
    >>> problem.rows[0]
    Row(name='wood', coefficients={'x': 1, 'y': 1/2}, relation='<=', rhs=10, far=None)
    """
    check_size(len(text), source)
    check_limits(prepared := TextSource(text, source, version))
    declaration: TokenLine = []
    if version > 1 and may_declare(prepared):
        prepared, declaration = take_declaration(prepared, token_lines(prepared))
    if len(text) >= LONG_TEXT and not declaration and (reading := _read_long(prepared, at or {})):
        return reading
    try:
        return _read(prepared, declaration, at or {})
    except InputError as error:
        for row in islice(hidden_rows(prepared), 20):
            if row.place.line == error.notice.place.line:
                raise InputError(row.cause, row.place, row.hint) from None
        raise with_hint(error, prepared) from None


def _read_long(prepared: TextSource, at: Mapping[str, Rational]) -> Reading | None:
    """The reading with one token for the middle of each long sum, if there are any, it succeeds, and all are read.

    An error is left for the reading of every token to word and place, unless dots and indices stand for too much.
    """
    from tableau_tui.formats.text.long_sums import mark_long_sums

    source = copy(prepared)
    source.tags, source.inner_terms = prepared.tags.copy(), {}
    mark_long_sums(source)
    if not source.inner_terms:
        return None
    try:
        reading = _read(source, [], at)
    except NeedsEveryToken:
        return None
    except InputError as error:
        if (error.notice.cause, error.notice.hint) == TOO_MUCH_IMPLIED:
            raise
        return None
    return reading if all(source.tags[start] == Tag.MATHEMATICS for start in source.inner_terms) else None


def _read(prepared: TextSource, declaration: TokenLine, at: Mapping[str, Rational]) -> Reading:
    scanned = token_lines(prepared)
    if declaration:
        scanned = with_products(scanned, prepared.parameter)
    layout = lay_out(prepared, scanned)
    check_tags(layout.objective[0])
    objective = without_remark(layout.objective, layout.rows)
    lines, noticed = tidy(objective, layout.rows, layout.is_one_line)
    for line in (objective, *lines):
        tag(line, Tag.MATHEMATICS)
    builder = ProblemBuilder(read_objective(objective))
    scope = IntegerScope()
    groups = [group for line in lines for group in read_statements(TokenStream(line), scope)]
    for statement in spelled_out(builder.objective, groups):
        builder.add(statement)
    if len(declaration) > 2:
        for group in read_statements(TokenStream(declaration), IntegerScope()):
            for statement in group.statements:
                builder.add(statement)
    not_read, doubts = check_not_read(scanned, objective, builder.variables)
    refuse_ambiguities(builder)
    problem = with_values(builder.problem(layout.title), at, prepared.name)
    if problem.parameter and problem.parameter.costs and builder.in_rhs:
        name = problem.parameter.name
        cause = f"the parameter {name} stands both in the costs and in a right-hand side"
        raise builder.in_rhs.error(cause, f"Keep it in one of them, or give it a value: {setting('at', f'{name}=1')}.")
    return Reading(problem, find_warnings(builder, [*scope.warnings, *noticed, *doubts]), not_read)
