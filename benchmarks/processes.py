"""Times whole processes."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import median


@dataclass(frozen=True)
class Command:
    arguments: Sequence[str | Path]
    environment: Mapping[str, str]
    good_exits: tuple[int, ...] = (0,)


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float | None
    """The peak of the largest process, where the system tells it."""


def in_turn(commands: Sequence[Command], rounds: int) -> list[Cost]:
    """The median time and the greatest memory of each. They alternate, so that a busy spell weighs on all alike."""
    runs = [[run(command) for command in commands] for _ in range(rounds)]
    return [
        Cost(median(cost.seconds for cost in costs), max(cost.megabytes or 0 for cost in costs) or None)
        for costs in zip(*runs, strict=True)
    ]


def run(command: Command) -> Cost:
    """A failed run would be a quick one, so it stops the benchmark."""
    with tempfile.TemporaryFile() as errors:
        started = time.perf_counter()
        process = subprocess.Popen(command.arguments, env=command.environment, stdout=subprocess.DEVNULL, stderr=errors)
        megabytes = _wait(process)
        seconds = time.perf_counter() - started
        if process.returncode not in command.good_exits:
            errors.seek(0)
            said = errors.read().decode(errors="replace")[-600:]
            raise SystemExit(f"{' '.join(map(str, command.arguments))} ended with {process.returncode}:\n{said}")
    return Cost(seconds, megabytes)


def _wait(process: subprocess.Popen[bytes]) -> float | None:
    if sys.platform == "win32":
        process.wait()
        return None
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    return usage.ru_maxrss / (1024**2 if sys.platform == "darwin" else 1024)
