"""The cost of a call, for tests against runaway growth."""

import gc
import time


def processor_seconds(work):
    """Of this thread and with no garbage collection, so that neither a busy machine nor earlier tests count."""
    gc.disable()
    try:
        start = time.thread_time()
        work()
        return time.thread_time() - start
    finally:
        gc.enable()
