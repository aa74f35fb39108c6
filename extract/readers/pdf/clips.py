"""The windows through which objects are painted. Boxes here are in the coordinates of the object's own form."""

from ctypes import addressof, c_float
from math import inf

from extract.pages import Box
from extract.readers.pdf import native

_MOST_SEGMENTS = 400
_SLACK = 2.0


def own_bounds(handle: int) -> Box:
    box = (c_float * 4)()
    native.object_bounds(handle, *range(addressof(box), addressof(box) + 16, 4))
    return box[0], box[1], box[2], box[3]


class Clips:
    """Many objects share one window, so each is measured once."""

    def __init__(self) -> None:
        self._windows: dict[int, Box] = {}

    def cut_among(self, objects: list[int]) -> list[int]:
        """Those of which a good part may lie outside their windows."""
        clips = list(map(native.object_clip, objects))
        windowed = zip(objects, clips, map(native.clip_paths, clips), strict=True)
        return [handle for handle, clip, count in windowed if count > 0 and self._is_cut(handle, clip, count)]

    def _is_cut(self, handle: int, clip: int, count: int) -> bool:
        left, bottom, right, top = own_bounds(handle)
        windows = (self._window(clip, path) for path in range(count))
        return any(max(own[0] - left, own[1] - bottom, right - own[2], top - own[3]) > _SLACK for own in windows)

    def _window(self, clip: int, path: int) -> Box:
        key = native.clip_segment(clip, path, 0)
        if key not in self._windows:
            figures = _figures(clip, path)
            # A window of several figures may have holes, so nothing is sure to lie within it.
            self._windows[key] = figures[0] if len(figures) == 1 else (inf, inf, -inf, -inf)
        return self._windows[key]


def innermost_window(handle: int) -> list[Box]:
    """The boxes of its figures."""
    clip = native.object_clip(handle)
    return _figures(clip, count - 1) if (count := native.clip_paths(clip)) > 0 else []


def _figures(clip: int, path: int) -> list[Box]:
    point = (c_float * 2)()
    figures: list[list[tuple[float, float]]] = []
    for index in range(min(native.clip_segments(clip, path), _MOST_SEGMENTS)):
        segment = native.clip_segment(clip, path, index)
        if not figures or native.segment_type(segment) == native.MOVE:
            figures.append([])
        native.segment_point(segment, point, addressof(point) + 4)
        figures[-1].append((point[0], point[1]))
    corners = (zip(*points, strict=True) for points in figures if len(points) > 1)
    return [(min(xs), min(ys), max(xs), max(ys)) for xs, ys in corners]
