"""Running a job on many files, in processes of which any may die."""

import copyreg
import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from extract.records.tariff import Tariff

T = TypeVar("T")

# Pickle cannot name generic records such as Stated[str], so a tariff travels between processes as JSON.
copyreg.pickle(Tariff, lambda tariff: (Tariff.model_validate_json, (tariff.model_dump_json(),)))

_job: Callable[[Path], Any]
"""A worker's job. It is sent once, since it may hold a large baseline."""


def run_each(job: Callable[[Path], T], paths: Sequence[Path], workers: int) -> Generator[tuple[int, T | None]]:
    """Yield each path's place and result as it is ready; the result is None if the worker died.

    Each worker is a pool of its own with one file at a time, since a death breaks a whole pool and would not say
    which file caused it.
    """
    waiting = list(enumerate(paths))[::-1]
    idle: list[ProcessPoolExecutor] = []
    running: dict[Future[T], tuple[int, ProcessPoolExecutor]] = {}
    others = set(multiprocessing.active_children())
    try:
        while waiting or running:
            while waiting and len(running) < workers:
                pool = idle.pop() if idle else _new_worker(job)
                try:
                    with _children_ignoring_ctrl_c():
                        running[pool.submit(_work, waiting[-1][1])] = waiting[-1][0], pool
                    waiting.pop()
                except BrokenProcessPool:
                    pool.shutdown()
            # On Windows, Ctrl+C does not end a wait that has no limit.
            for future in wait(running, timeout=0.2, return_when=FIRST_COMPLETED).done:
                place, pool = running.pop(future)
                died = isinstance(future.exception(), BrokenProcessPool)
                if died:
                    pool.shutdown()
                else:
                    idle.append(pool)
                yield place, None if died else future.result()
    finally:
        if running:
            for process in set(multiprocessing.active_children()) - others:
                process.terminate()
        for pool in (*idle, *(pool for _, pool in running.values())):
            pool.shutdown(cancel_futures=True)


def _new_worker(job: Callable[[Path], Any]) -> ProcessPoolExecutor:
    return ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), _prepare_worker, (job, gc.get_threshold()[0]))


@contextmanager
def _children_ignoring_ctrl_c() -> Iterator[None]:
    """The parent answers Ctrl+C for everyone. A worker inherits this, so it holds while the worker starts up too."""
    if sys.platform == "win32":
        import ctypes

        ctypes.windll.kernel32.SetConsoleCtrlHandler(None, True)
        restore = partial(ctypes.windll.kernel32.SetConsoleCtrlHandler, None, False)
    else:
        blocked = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        restore = partial(signal.pthread_sigmask, signal.SIG_SETMASK, blocked)
    try:
        yield
    finally:
        restore()


def _work(path: Path) -> Any:
    return _job(path)


def _prepare_worker(job: Callable[[Path], Any], garbage_threshold: int) -> None:
    global _job
    _job = job
    gc.set_threshold(garbage_threshold)
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
