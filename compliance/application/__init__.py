"""The workbook of a tariff application as a file: its labels, its cells, and what a check shows of it."""
