"""Finds the sheet in a photograph and lays it flat."""

import cv2
import numpy as np

from extract.readers.scan.arrays import Image, Numbers, block, shrunk

_COARSE = 8


def flattened(picture: Image) -> tuple[Image, Numbers]:
    """The sheet alone, and the affine map that comes nearest to leading back. A scan is left as it is."""
    corners = _corners(picture)
    if corners is None:
        return picture, np.eye(3)
    sides = np.linalg.norm(corners - np.roll(corners, -1, axis=0), axis=1)
    size = np.array([sides[0] + sides[2], sides[1] + sides[3]])
    width, height = (size * min(picture.shape[1::-1] / size)).astype(int).tolist()
    flat = np.array([(0, 0), (width, 0), (width, height), (0, height)], np.float32)
    view = cv2.getPerspectiveTransform(corners, flat)
    back = np.linalg.lstsq(np.column_stack([flat, np.ones(4)]), corners)[0].T
    return cv2.warpPerspective(picture, view, (width, height), flags=cv2.INTER_CUBIC), np.vstack([back, [0, 0, 1]])


def _corners(picture: Image) -> Numbers | None:
    """Clockwise from the top left, if the picture shows four straight edges with nothing printed beyond them."""
    small = shrunk(picture, _COARSE)
    small = small if small.ndim == 2 else cv2.cvtColor(small, cv2.COLOR_BGR2GRAY)
    paper = cv2.morphologyEx(small, cv2.MORPH_CLOSE, block(7, 7))
    # Light falls off slowly across the sheet, and at once at its edge.
    even = cv2.morphologyEx(paper, cv2.MORPH_GRADIENT, block(3, 3)) < 9
    outlines = cv2.findContours(even.astype(np.uint8), cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)[0]
    sized = [own for own in outlines if 0.35 < cv2.contourArea(own) / small.size < 0.95]
    for outline in sorted(sized, key=cv2.contourArea)[:1]:
        corners = cv2.approxPolyDP(outline, 0.01 * cv2.arcLength(outline, closed=True), closed=True)[:, 0]
        inside = cv2.fillPoly(np.zeros_like(small), [corners], (1,))
        beyond = cv2.dilate(inside, block(9, 9)) == 0
        if len(corners) == 4 and beyond.any():
            is_desk = np.median(paper[beyond]) < 0.8 * np.median(paper[inside > 0])
            if is_desk or not (cv2.subtract(paper, small)[beyond] > 40).any():
                offsets = corners - corners.mean(axis=0)
                clockwise = corners[np.argsort(np.arctan2(offsets[:, 1], offsets[:, 0]))]
                return np.asarray((clockwise + 0.5) * _COARSE, np.float32)
    return None
