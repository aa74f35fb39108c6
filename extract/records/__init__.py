"""The pydantic records of a tariff. Money is Decimal, and every value has a source."""
