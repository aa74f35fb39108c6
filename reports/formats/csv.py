"""A result that is one flat table."""

from reports.options import RenderOptions
from reports.spreadsheet import write_csv
from reports.views.base import View


def write(view: View, options: RenderOptions) -> bytes:
    (sheet,) = view.sheets()
    return write_csv([sheet.header, *sheet.rows])
