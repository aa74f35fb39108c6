"""The embedded recogniser: the line-reading network that ships in RapidOCR's wheel, run directly."""

import string
import threading
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

import cv2
import numpy as np
import onnx
import onnxruntime
from onnx import helper, numpy_helper

from extract.errors import TaryfaError
from extract.readers.scan.arrays import Image
from extract.readers.scan.spelling import without_accents

_POLISH = set("ąćęłńóśźżĄĆĘŁŃÓŚŹŻ")
_POLISH_BIAS = 1.5
"""The network has seen little Polish, and left to itself prefers `t` or nothing to `ł`."""
_ALPHABET = _POLISH | set(string.ascii_letters + string.digits + " .,:;!?()[]/%*+-=<>&@_'\"")
_ALPHABET |= set("§≤≥≠≈±×÷·•–—−”“°¹²³‰€~|ΣΔ∑αβγδημρτφ√")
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
WIDE = Scale(32, 1.35)


class Network:
    """One session serves every thread."""

    def __init__(self) -> None:
        model = onnx.load(_model_path())
        self._alphabet = _keep_alphabet(model)
        bare = np.array([without_accents(character).lower() for character in self._alphabet])
        # Doubt between `l` and `ł`, or `s` and `S`, is no doubt about the word.
        self._alike = bare[:, None] == bare
        _accept_any_height(model.graph)
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = 1
        options.enable_mem_pattern = False
        options.log_severity_level = 3
        onnxruntime.disable_telemetry_events()
        self._session = onnxruntime.InferenceSession(model.SerializeToString(), options, ["CPUExecutionProvider"])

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


def _model_path() -> Path:
    """Found without importing RapidOCR, which is slow to load and whose other networks are not needed."""
    package = find_spec("rapidocr")
    models = sorted(Path(package.origin).parent.glob("models/*_rec_*.onnx")) if package and package.origin else []
    if not models:
        raise TaryfaError("ocr_model_missing")
    return models[0]


def _keep_alphabet(model: onnx.ModelProto) -> list[str]:
    """Cut the last layer from some 18 000 characters to those of a Polish tariff. The first class means none."""
    listed = next(entry.value for entry in model.metadata_props if entry.key == "character")
    classes = ["", *listed.split("\n"), " "]
    kept = [index for index, character in enumerate(classes) if not index or character in _ALPHABET]
    for weights in model.graph.initializer:
        if weights.dims and weights.dims[-1] == len(classes):
            values = numpy_helper.to_array(weights)[..., kept]
            if values.ndim == 1:
                values += [_POLISH_BIAS * (classes[index] in _POLISH) for index in kept]
            weights.CopyFrom(numpy_helper.from_array(values, weights.name))
    model.graph.output[0].type.tensor_type.shape.dim[2].dim_value = len(kept)
    return [classes[index] for index in kept]


def _accept_any_height(graph: onnx.GraphProto) -> None:
    """Only the pooling after the convolutions ties the network to 48 rows; at 32 it reads prose as well, sooner."""
    del graph.value_info[:]
    graph.input[0].type.tensor_type.shape.dim[2].dim_param = "height"
    place, pool = next((place, node) for place, node in enumerate(graph.node) if node.op_type == "AveragePool")
    mean = helper.make_node("ReduceMean", [pool.input[0]], ["row_mean"], axes=[2])
    pool.CopyFrom(helper.make_node("AveragePool", ["row_mean"], pool.output, kernel_shape=[1, 2], strides=[1, 2]))
    graph.node.insert(place, mean)
