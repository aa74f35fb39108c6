"""The command line. Each command is the function of the same name in the module of that name."""

from taryfa.cli.program import main

__all__ = ["main"]
