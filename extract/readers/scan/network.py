"""The embedded recogniser: the line-reading network that ships in RapidOCR's wheel, run directly."""

import threading
from functools import cache
from typing import NamedTuple

import cv2
import numpy as np
import onnxruntime

from extract.readers.scan.arrays import Image
from extract.readers.scan.model import trimmed_model
from extract.readers.scan.spelling import without_accents

_STEP = 8
"""The network names one character, or none, for this many columns."""


class Character(NamedTuple):
    text: str
    x: float
    confidence: float


Reading = list[Character]


class Scale(NamedTuple):
    """The height at which a strip is shown to the network, and how much it is then stretched sideways."""

    height: int
    stretch: float


QUICK = Scale(32, 1.15)
CAREFUL = Scale(48, 0.85)
WIDE = Scale(32, 1.25)


class Network:
    """One session serves every thread."""

    def __init__(self) -> None:
        model, self._alphabet = trimmed_model()
        bare = np.array([without_accents(character).lower() for character in self._alphabet])
        # Doubt between `l` and `ł`, or `s` and `S`, is no doubt about the word.
        self._alike = bare[:, None] == bare
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = 1
        options.enable_mem_pattern = False
        options.log_severity_level = 3
        onnxruntime.disable_telemetry_events()
        self._session = onnxruntime.InferenceSession(model, options, ["CPUExecutionProvider"])

    def read(self, strip: Image, scale: Scale) -> Reading:
        width = max(round(strip.shape[1] * scale.height / len(strip) * scale.stretch / _STEP), 2) * _STEP
        method = cv2.INTER_AREA if len(strip) > scale.height else cv2.INTER_CUBIC
        shown = cv2.resize(strip, (width, scale.height), interpolation=method).astype(np.float32) / 127.5 - 1
        odds = self._session.run(None, {"x": np.repeat(shown[None, None], 3, axis=1)})[0][0]
        best = odds.argmax(axis=1)
        confidence = (odds * self._alike[best]).sum(axis=1)
        starts = np.flatnonzero(np.append(True, ~self._alike[best[:-1], best[1:]]))
        middles = (starts + np.append(starts[1:], len(best))) / 2 * strip.shape[1] / len(best)
        runs = zip(
            best[starts].tolist(), middles.tolist(), np.maximum.reduceat(confidence, starts).tolist(), strict=True
        )
        return [Character(self._alphabet[index], x, odds) for index, x, odds in runs if index]


_loading = threading.Lock()
_loaded = cache(Network)


def shared_network() -> Network:
    with _loading:
        return _loaded()
