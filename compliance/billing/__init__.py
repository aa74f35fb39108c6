"""What one customer pays under one tariff."""
