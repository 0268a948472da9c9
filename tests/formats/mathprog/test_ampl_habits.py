"""What only AMPL allows is refused by name."""

import pytest

from tableau_tui.errors import InputError
from tableau_tui.formats.registry import read_any


@pytest.mark.parametrize(("line", "column"), [("set F ordered;", 7), ("var y >= 0 := 3;", 12)])
def test_a_word_of_ampl_is_named(line, column):
    with pytest.raises(InputError, match="is AMPL here") as caught:
        read_any(f"{line}\nvar x >= 0;\nminimize z: x;\ns.t. c: x >= 1;", "model.mod")
    assert (caught.value.notice.place.line, caught.value.notice.place.column) == (1, column)
