"""Rules that hold the rates against the figures of the tariff application."""
