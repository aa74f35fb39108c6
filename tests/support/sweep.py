"""Keeping the usual run of the tests short."""

import pytest


def swept(values):
    """As parameters that run only with `-m sweep`. A tuple is the arguments of one test."""
    return [pytest.param(*each if isinstance(each, tuple) else [each], marks=pytest.mark.sweep) for each in values]
