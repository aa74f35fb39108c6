"""A job for worker processes, which must be able to import it."""

import os


def name_or_die(path):
    if path.name == "fatal":
        os._exit(9)
    return path.name
