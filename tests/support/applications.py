"""Filled-in workbooks for tests."""

import tempfile
from pathlib import Path

from compliance.application.workbook import load_application
from fixtures.application import WORKED, filled_workbook


def application_for(tariff, changes=None, settings=None):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "plan.xlsx")
        path.write_bytes(filled_workbook(tariff, {**WORKED, **(changes or {})}, settings))
        return load_application(path)
