"""Laying out the workbook of an application for one tariff, reading it, and joining it to the rates."""
