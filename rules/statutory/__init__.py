"""Rules that hold a tariff against a provision."""
