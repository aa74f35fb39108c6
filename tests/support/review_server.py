"""`taryfa serve` in a process of its own, on a free port of this computer."""

import os
import re
import subprocess
import sys
import threading
from contextlib import contextmanager

LONGEST_LIFE = 600
"""In seconds. Whatever waits for the server then fails instead of hanging."""


@contextmanager
def serving(folder, *options):
    command = [sys.executable, "-m", "taryfa", "serve", "--no-config", "--no-browser", "--port", "0", *options]
    environment = os.environ | {"TARYFA_DATA_DIR": str(folder), "PYTHONIOENCODING": "utf-8", "TARYFA_LANG": "pl"}
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8", env=environment) as server:
        watchdog = threading.Timer(LONGEST_LIFE, server.kill)
        watchdog.start()
        try:
            yield re.search(r"http://127\.0\.0\.1:\d+/\S*", server.stdout.readline())[0]
        finally:
            watchdog.cancel()
            server.kill()
