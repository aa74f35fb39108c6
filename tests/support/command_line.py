"""Running the command line, in this process or in one of its own."""

import contextlib
import io
import json
import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from taryfa.cli import main

ROOT = Path(__file__).parents[2]
DEMO_PDF = ROOT / "fixtures" / "demo.pdf"
DEMO_TEXT = ROOT / "fixtures" / "tariffs" / "demo.md"


@dataclass
class Run:
    code: int
    output: bytes
    errors: str

    @property
    def text(self):
        return self.output.decode()

    @property
    def json(self):
        return json.loads(self.output)

    @property
    def findings(self):
        return self.json["documents"][0]["findings"]


class Stream(io.TextIOWrapper):
    def __init__(self, terminal):
        super().__init__(io.BytesIO(), encoding="utf-8", newline="\n", write_through=True)
        self.terminal = terminal

    def isatty(self):
        return self.terminal


def taryfa(*arguments, terminal=False):
    output, errors = Stream(terminal), Stream(terminal)
    with contextlib.redirect_stdout(output), contextlib.redirect_stderr(errors):
        code = main([str(argument) for argument in arguments])
    return Run(code, output.buffer.getvalue(), errors.buffer.getvalue().decode())


def start(*arguments, python=(), **variables):
    command = [sys.executable, *python, "-m", "taryfa", *map(str, arguments)]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, env=os.environ | variables)


def process(*arguments, python=(), **variables):
    with start(*arguments, python=python, **variables) as child:
        output, errors = child.communicate(timeout=120)
    return Run(child.returncode, output, errors.decode(errors="replace"))
