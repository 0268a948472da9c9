"""A quick test that an LP file means the same as problem text, so that it need not be read a second time."""

import re

from tableau_tui.formats.reading import Reading

# The decimal point of 1.000 might part thousands, and a number of 30 digits is infinite to a solver.
_NUMBER = r"(?:[1-9][0-9]{0,24}+(?:\.(?![0-9]{3}\b)[0-9]{1,24}+)?+|0\.(?!0*+\b)[0-9]{1,24}+)"
_NAME = r"[a-df-z](?:0|[1-9][0-9]{0,5}+)\b"
_TERM = rf" ?+(?:{_NUMBER} )?+{_NAME}"
_FIRST = rf" *+[-+]?+{_TERM}"
_FURTHER = rf"(?:(?: |\n ++)[-+]{_TERM})"
# A row of one variable may be a bound in problem text, and only a positive upper one is sure to change nothing else.
_ROW = (
    rf" *+[cCrR]_?+[0-9]++:"
    rf"(?:{_FIRST}{_FURTHER}++ [<>]?= (?:-?{_NUMBER}|0)| *+\+?+{_TERM} <= {_NUMBER})"
)
_CPLEX = rf"(?:Max|Min|max|min)imize\n *+(?:z|obj):{_FIRST}{_FURTHER}*+\n[Ss]ubject [Tt]o\n(?:{_ROW}\n)++[Ee]nd\s*+"
_LP_SOLVE = rf"(?:max|min):{_FIRST}{_FURTHER}*+;(?:\n++{_ROW};)++\s*+"
_WORTH_TESTING = 1_000
"""A shorter file is read again in less time than the pattern takes to compile."""


def is_plain(text: str, solver: Reading) -> bool:
    """Whether a file has only numbered rows of simple terms in variables such as `x12`. `solver` is its reading."""
    problem = solver.problem
    if len(text) < _WORTH_TESTING or solver.warnings or not re.fullmatch(_LP_SOLVE if ";" in text else _CPLEX, text):
        return False
    return set(problem.names).isdisjoint(row.name.lower().replace("_", "") for row in problem.rows)
