"""Several readers parse the same passage, and a table repeats its labels, so a parser keeps its last results."""

from functools import lru_cache

remembered = lru_cache(maxsize=4096)
