"""Keeping the usual run of the tests short."""

import pytest


def swept(values):
    """As parameters that run only with `-m sweep`."""
    return [pytest.param(value, marks=pytest.mark.sweep) for value in values]
