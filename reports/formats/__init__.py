"""One module for each format of a check's report."""
