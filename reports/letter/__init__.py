"""The letter that asks an operator to explain or correct a tariff (wezwanie). It is always in Polish."""
