"""Loads the line-reading model from RapidOCR's wheel, and trims it for Polish and for speed."""

import string
from importlib.util import find_spec, module_from_spec, spec_from_file_location
from pathlib import Path
from typing import Any

import numpy as np

from extract.errors import TaryfaError

_POLISH = set("ąćęłńóśźżĄĆĘŁŃÓŚŹŻ")
_POLISH_BIAS = 1.5
"""The network has seen little Polish, and left to itself prefers `t` or nothing to `ł`."""
_SIGNS = " .,:;!?()[]/%*+-=<>&@_'\"§≤≥≠≈±×÷·•–—−”“°¹²³‰€~|ΣΔ∑αβγδημρτφ√"
_ALPHABET = _POLISH | set(string.ascii_letters + string.digits + _SIGNS)


def trimmed_model() -> tuple[bytes, list[str]]:
    """The model, and the character of each of its classes. The first class means none."""
    model = _schema().ModelProto.FromString(_file_of("rapidocr", "models/*_rec_*.onnx").read_bytes())
    alphabet = _keep_alphabet(model)
    _accept_any_height(model.graph)
    return model.SerializeToString(), alphabet


def _file_of(package: str, pattern: str) -> Path:
    """Found without importing the package: each takes most of a second to load, and one file is all that is needed."""
    spec = find_spec(package)
    files = sorted(Path(spec.origin).parent.glob(pattern)) if spec and spec.origin else []
    if not files:
        raise TaryfaError("ocr_model_missing", package=package)
    return files[0]


def _schema() -> Any:
    """The protocol buffer classes of the ONNX format."""
    spec = spec_from_file_location("onnx_schema", _file_of("onnx", "onnx_ml_pb2.py"))
    if not spec or not spec.loader:
        raise TaryfaError("ocr_model_missing", package="onnx")
    schema = module_from_spec(spec)
    spec.loader.exec_module(schema)
    return schema


def _keep_alphabet(model: Any) -> list[str]:
    """Cut the last layer from some 18 000 characters to those of a Polish tariff."""
    listed = next(entry.value for entry in model.metadata_props if entry.key == "character")
    classes = ["", *listed.split("\n"), " "]
    kept = [index for index, character in enumerate(classes) if not index or character in _ALPHABET]
    for weights in model.graph.initializer:
        if weights.dims and weights.dims[-1] == len(classes):
            values = np.frombuffer(weights.raw_data, "<f4").reshape(weights.dims)[..., kept]
            if values.ndim == 1:
                values += [_POLISH_BIAS * (classes[index] in _POLISH) for index in kept]
            weights.raw_data, weights.dims[-1] = values.tobytes(), len(kept)
    model.graph.output[0].type.tensor_type.shape.dim[2].dim_value = len(kept)
    return [classes[index] for index in kept]


def _accept_any_height(graph: Any) -> None:
    """Only the pooling after the convolutions ties the network to 48 rows; at 32 it reads prose as well, sooner."""
    del graph.value_info[:]
    graph.input[0].type.tensor_type.shape.dim[2].dim_param = "height"
    place, pool = next((place, node) for place, node in enumerate(graph.node) if node.op_type == "AveragePool")
    mean = type(pool)(op_type="ReduceMean", input=pool.input, output=["row_mean"])
    for attribute in pool.attribute:
        if attribute.name in ("kernel_shape", "strides"):
            attribute.ints[0] = 1
    mean.attribute.add(name="axes", type="INTS", ints=[2])
    pool.input[0] = "row_mean"
    graph.node.insert(place, mean)
