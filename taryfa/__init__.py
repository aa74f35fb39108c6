"""Check Polish gas tariffs against the law and against each other."""
