"""Tables of wordings, for the tests in tests/extract/wordings."""

import pytest


def wordings(table):
    """A test for each line: `words`, or `words → expected`. In the words, ¶ starts a line and ⇥ is a tab."""
    lines = [line.strip() for line in table.strip().splitlines()]
    rows = [line.replace("¶", "\n").replace("⇥", "\t").split(" → ") for line in lines]
    return pytest.mark.parametrize(("words", "expected")[: len(rows[0])], rows, ids=[line[:60] for line in lines])


def shown(values):
    """As the column of expectations writes them."""
    return " ".join(str(value) for value in values if value is not None) or "nothing"
