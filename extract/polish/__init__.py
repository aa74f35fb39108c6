"""Numbers, dates, ranges and units as Polish documents write them."""
