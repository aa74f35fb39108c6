"""The workbook that an applicant fills in."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from itertools import groupby
from typing import Any

from compliance.application.form import Content, FormField, FormRow, FormSheet, FormSlot, head
from reports import locale
from reports.catalogue import Catalogue, catalogue
from reports.formats.spreadsheet import StyledBook
from reports.locale import Lang
from rules.application.amounts import decimal_places
from rules.law import Law

TOP = 3
"""The row of the headings, under the title, the hint and the bands."""
INK, LINE, INPUT, OPTIONAL, GIVEN, HEADING = "#1F2933", "#C5CBD3", "#FFF3C4", "#FFFBEB", "#EEF1F4", "#243B53"
GRID = {"border": 1, "border_color": LINE, "valign": "vcenter"}
QUIET = {"font_color": "#52606D", "font_size": 9, "text_wrap": True}
NOTE = GRID | QUIET | {"indent": 1}
HEAD = GRID | {"bold": True, "font_color": "white", "bg_color": HEADING, "text_wrap": True, "align": "center"}
LEGEND = {"input": INPUT, "optional": OPTIONAL, "given": GIVEN}
MONEY_UNITS = ["zł", "tys. zł", "mln zł"]
SHORT_ACTS = {"energy_law": "PE "}
CHARACTERS_TO_A_LINE, WIDEST_LABEL = 125, 52


def application_workbook(
    tables: Sequence[FormSheet], law: Law, lang: Lang = "pl", figures: Mapping[FormSlot, Content] | None = None
) -> bytes:
    """`figures` are written into its input cells. Labels are Polish in either language; the hints follow `lang`."""
    book = StyledBook()
    for table in tables:
        _Sheet(book, table, law, catalogue(lang), figures or {}).write()
    return book.saved()


class _Sheet:
    def __init__(
        self, book: StyledBook, table: FormSheet, law: Law, words: Catalogue, figures: Mapping[FormSlot, Content]
    ) -> None:
        self.book, self.table, self.law, self.words, self.figures = book, table, law, words, figures
        self.sheet = book.file.add_worksheet(table.sheet)
        self.first = len(table.heads) if table.is_list else 2
        """The first column of figures."""
        self.body = TOP + (3 if table.is_list else 1)

    def write(self) -> None:
        table, sheet = self.table, self.sheet
        last = self.first + len(table.columns) + (-1 if table.is_list else 1)
        if table.is_list:
            self._list_headings()
        else:
            self._item_headings()
        self._text(0, 0, table.title, {"bold": True, "font_size": 14, "font_color": HEADING})
        self._paragraph(1, last, self._say(f"sheets.{table.key}"), QUIET | {"font_size": 10})
        for at, row in enumerate(table.rows, self.body):
            self._row(at, row)
        if table.key == "about":
            self._instructions(self.body + len(table.rows) + 1, last)
        else:
            sheet.freeze_panes(self.body, len(table.heads))
            sheet.repeat_rows(TOP, self.body - 1)
        sheet.hide_gridlines(2)
        sheet.set_landscape()
        sheet.set_paper(9)
        sheet.set_margins(0.4, 0.4, 0.5, 0.7)
        sheet.fit_to_pages(1, 0)
        sheet.set_footer(f"&L{self._say('confidential')}&R&A")

    def _item_headings(self) -> None:
        columns = [column.label for column in self.table.columns]
        labels = [head("item"), head("unit"), *columns, self._say("basis"), self._say("hint")]
        widths = [52, 10, *[36 if self.table.key == "about" else 16] * len(columns), 17, 62]
        for at, (label, width) in enumerate(zip(labels, widths, strict=True)):
            self.sheet.set_column(at, at, width)
            self._text(TOP, at, label, HEAD)
        self.sheet.set_row(TOP, 32)

    def _list_headings(self) -> None:
        table = self.table
        for at, label in enumerate(table.heads):
            longest = max(len(row.labels[at]) for row in table.rows)
            self.sheet.set_column(at, at, min(max(longest + 2, 16), WIDEST_LABEL))
            self._text(TOP, at, label, HEAD)
            self._text(TOP + 1, at, "" if at else head("unit"), GRID | QUIET)
            self._text(TOP + 2, at, "" if at else self._say("basis"), GRID | QUIET)
        for at, column in enumerate(table.columns, self.first):
            self.sheet.set_column(at, at, 15 if len(table.columns) > 6 else 20)
            self._text(TOP, at, column.label, HEAD)
            self._unit(TOP + 1, at, column)
            self._text(TOP + 2, at, self._basis(column), GRID | QUIET | {"align": "center"})
        self.sheet.set_row(TOP, 62)
        self.sheet.set_row(TOP + 2, 26)
        self._bands()

    def _bands(self) -> None:
        at = self.first
        style = GRID | {"bold": True, "align": "center", "bg_color": "#D9E2EC", "font_color": HEADING}
        for band, columns in groupby(self.table.columns, lambda column: column.band):
            count = len(list(columns))
            if band and count > 1:
                self.sheet.merge_range(TOP - 1, at, TOP - 1, at + count - 1, "", self.book.format(style))
            if band:
                self._text(TOP - 1, at, self._say(f"bands.{band}"), style)
            at += count

    def _row(self, at: int, row: FormRow) -> None:
        for place, label in enumerate(row.labels):
            self._text(at, place, label, GRID | {"text_wrap": True, "bold": self.table.is_list and not place})
        for place, column in enumerate(self.table.columns, self.first):
            if column.key in row.cells:
                content = self.figures.get(FormSlot(self.table.key, row.key, column.key), row.cells[column.key])
                self._figure(at, place, row.field or column, content, optional=column.optional)
            else:
                self.sheet.write_blank(at, place, None, self.book.format(GRID))
        if row.field:
            end = self.first + len(self.table.columns)
            self._unit(at, 1, row.field)
            self._text(at, end, self._basis(row.field), NOTE)
            self._text(at, end + 1, self._hint(row.field), NOTE)
        lines = 1 + max(map(len, row.labels)) // WIDEST_LABEL
        self.sheet.set_row(at, 27 if row.field else 3 + 15 * lines)

    def _figure(self, at: int, place: int, field: FormField, content: Content, *, optional: bool) -> None:
        fill = GIVEN if field.given else OPTIONAL if optional or field.optional else INPUT
        style = GRID | {"bg_color": fill, "align": "right", "indent": 1, "num_format": _number_format(field, content)}
        if isinstance(content, Decimal):
            self.sheet.write_number(at, place, float(content), self.book.format(style))
        else:
            self._text(at, place, content or "", style | ({"text_wrap": True} if field.given else {}))
        if not field.given:
            self.sheet.data_validation(at, place, at, place, self._validation(field))

    def _validation(self, field: FormField) -> dict[str, Any]:
        low, high = field.range or (-(10**12) if field.signed else 0, 10**12)
        error = "range" if field.range else "number" if field.signed else "not_negative"
        return {
            "validate": "decimal",
            "criteria": "between",
            "minimum": low,
            "maximum": high,
            # Where words are allowed too, the program only asks.
            "error_type": "information" if field.may_be_unset else "stop",
            "error_message": self._say(f"errors.{'unset' if field.may_be_unset else error}", low=low, high=high),
            "input_message": self._hint(field)[:255] if self.table.is_list else "",
        }

    def _unit(self, at: int, place: int, field: FormField) -> None:
        unit = locale.unit(field.unit, "pl")
        self._text(at, place, unit, GRID | {"align": "center", "font_color": INK})
        choices = MONEY_UNITS if unit == "zł" else [unit, f"M{unit[1:]}"] if unit.startswith("kWh") else None
        if choices and not field.is_rate:
            self.sheet.data_validation(at, place, at, place, {"validate": "list", "source": choices})

    def _instructions(self, at: int, last: int) -> None:
        self._text(at, 0, self._say("how.title"), {"bold": True, "font_size": 12, "font_color": HEADING})
        for line, (key, fill) in enumerate(LEGEND.items(), at + 1):
            self._text(line, 0, self._say(f"legend.{key}"), GRID | {"bg_color": fill})
        for line, text in enumerate(self._say("how.steps").splitlines(), at + len(LEGEND) + 2):
            self._paragraph(line, last, text, {"text_wrap": True})

    def _paragraph(self, at: int, last: int, text: str, style: Mapping[str, object]) -> None:
        self.sheet.merge_range(at, 0, at, last, "", self.book.format({**style, "valign": "top"}))
        self._text(at, 0, text, {**style, "valign": "top"})
        self.sheet.set_row(at, 16 * (1 + len(text) // min(CHARACTERS_TO_A_LINE, 24 * (last + 1))))

    def _basis(self, field: FormField) -> str:
        entry = self.law.get(field.law)
        return SHORT_ACTS.get(entry.act.key, "") + entry.place if entry else ""

    def _hint(self, field: FormField) -> str:
        key = f"application.hints.{field.key.removeprefix('base ').partition(' ')[0]}"
        return self.words.say(key) if self.words.has(key) else ""

    def _say(self, key: str, **values: object) -> str:
        return self.words.say(f"application.{key}", **values)

    def _text(self, at: int, place: int, text: str, style: Mapping[str, object]) -> None:
        """Always as text: a group's name may start with an equals sign."""
        if text:
            self.sheet.write_string(at, place, text, self.book.format(style))
        else:
            self.sheet.write_blank(at, place, None, self.book.format(style))


def _number_format(field: FormField, content: Content) -> str:
    if field.given and isinstance(content, Decimal):
        return f"0.{'0' * decimal_places(content)}".rstrip(".")
    if field.is_rate or field.unit in ("", "%"):
        return "General"
    return "#,##0.00" if field.unit == "zł" else "#,##0"
