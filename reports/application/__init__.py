"""The workbook of a tariff application as it is handed out, and its sums in words."""
