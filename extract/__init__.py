"""From a file to the records of a tariff. Knows no law and passes no judgement."""
