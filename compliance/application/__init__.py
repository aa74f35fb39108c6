"""The workbook of a tariff application: its layout, its reading, and the sums that the rules judge."""
