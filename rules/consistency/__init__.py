"""Rules that hold a tariff against itself."""
