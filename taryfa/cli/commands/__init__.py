"""Each module here is a command: the function of its own name, whose help is `help.NAME` in the catalogue.

It returns the exit code, or nothing for 0. It imports its work within the function, since --help loads every command.
"""
