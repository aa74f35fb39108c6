"""A result as an Excel workbook."""

from reports.options import RenderOptions
from reports.spreadsheet import write_xlsx
from reports.views.base import View


def write(view: View, options: RenderOptions) -> bytes:
    return write_xlsx(view.sheets())
