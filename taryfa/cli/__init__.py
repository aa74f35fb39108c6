"""The command line."""

from taryfa.cli.program import main

__all__ = ["main"]
