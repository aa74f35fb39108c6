"""How a price for the cubic metre follows the heat of the gas delivered."""

from extract.records.base import Quantity, Record, Source


class PriceCorrection(Record):
    is_ratio: bool
    """The price is multiplied by the measured value over the nominal one. Otherwise the method was not understood."""
    nominal: Quantity | None = None
    """In MJ/m3, where it is none of the tariff's gross calorific values."""
    tolerance: Quantity | None = None
    """In MJ/m3. Within it the price stands."""
    places: int | None = None
    """The decimal places to which the factor is rounded."""
    downwards_only: bool = False
    net: bool = False
    """It goes by the net calorific value (wartość opałowa)."""
    source: Source = Source()
