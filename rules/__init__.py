"""The law as dated data, and small pure rules over the records."""
