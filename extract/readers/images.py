"""Pictures laid on the pages of a PDF, so that they are read and shown as any other scan is."""

import warnings
import zlib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from io import BytesIO
from typing import NamedTuple

from PIL import Image, ImageOps, ImageSequence
from PIL.WmfImagePlugin import WmfStubImageFile
from pypdf import PdfWriter
from pypdf.generic import ContentStream, DictionaryObject, NameObject, NumberObject, StreamObject

from extract.errors import InputError
from extract.readers import limits

A4 = 595.0, 842.0
_FORMATS = ("PNG", "JPEG", "TIFF", "GIF", "BMP", "WEBP", "WMF")
_LONGEST_SHEET = 1200
_SUBFILE_TYPE, _THUMBNAIL = 254, 1


class PlacedImage(NamedTuple):
    """A picture at its place, in points from the top left corner of a page."""

    image: Image.Image
    left: float
    top: float
    width: float
    height: float


class Collage(NamedTuple):
    width: float
    height: float
    pictures: Sequence[PlacedImage]


def scan_as_pdf(data: bytes) -> bytes:
    """A page for each frame of a TIFF, or for the one picture of any other file."""
    with opened_image(data) as image:
        return as_pdf(_scanned_pages(image))


@contextmanager
def opened_image(data: bytes) -> Iterator[Image.Image]:
    with warnings.catch_warnings():
        # Pillow warns of odd tags and of sizes that are still within the limit.
        warnings.simplefilter("ignore")
        try:
            with Image.open(BytesIO(data), formats=_FORMATS) as image:
                if isinstance(image, WmfStubImageFile):
                    # Only Windows can draw a metafile; elsewhere this fails.
                    image.load(dpi=300)
                yield image
        except Image.DecompressionBombError:
            raise InputError("picture_too_large", limit=limits.PAGE_PIXELS // 10**6) from None
        except (OSError, ValueError, SyntaxError, EOFError, TypeError, KeyError):
            raise InputError("picture_damaged") from None


def on_white(image: Image.Image) -> Image.Image:
    """Black and white, grey or colour, with paper behind whatever is transparent."""
    if image.width * image.height > limits.PAGE_PIXELS:
        raise InputError("picture_too_large", limit=limits.PAGE_PIXELS // 10**6)
    if image.mode.startswith("I;16"):
        return image.convert("I").point(lambda level: level / 256).convert("L")
    if image.has_transparency_data:
        return Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA")).convert("RGB")
    return image.convert(image.mode if image.mode in ("1", "L") else "RGB")


def _scanned_pages(image: Image.Image) -> Iterator[Collage]:
    is_tiff = image.format == "TIFF"
    if is_tiff and (count := getattr(image, "n_frames", 1)) > limits.PAGES:
        raise InputError("too_many_pages", pages=count, limit=limits.PAGES)
    for frame in ImageSequence.Iterator(image) if is_tiff else [image]:
        if not (is_tiff and frame.getexif().get(_SUBFILE_TYPE, 0) & _THUMBNAIL):
            upright = ImageOps.exif_transpose(on_white(frame))
            size = _sheet_size(upright, frame.info.get("dpi", (0, 0)))
            yield Collage(*size, [PlacedImage(upright, 0, 0, *size)])


def _sheet_size(image: Image.Image, dpi: tuple[float, float]) -> tuple[float, float]:
    """Cameras and editors state 72 or 96 dpi whatever they show, so such a picture is taken to be as wide as A4."""
    across, down = map(float, dpi)
    if across >= 100 and down > 90 and max(image.width / across, image.height / down) * 72 <= _LONGEST_SHEET:
        return image.width * 72 / across, image.height * 72 / down
    width = A4[1] if 1.2 < image.width / image.height < 1.6 else A4[0]
    return width, width * image.height / image.width


def as_pdf(pages: Iterable[Collage]) -> bytes:
    """Pillow's own PDF writer would compress the pictures with loss."""
    writer = PdfWriter()
    for width, height, pictures in pages:
        page, content, images = writer.add_blank_page(width, height), ContentStream(None, None), DictionaryObject()
        steps = []
        for index, own in enumerate(pictures):
            images[NameObject(f"/P{index}")] = writer._add_object(_stream(own.image))
            bottom = height - own.top - own.height
            steps.append(f"q {own.width:.3f} 0 0 {own.height:.3f} {own.left:.3f} {bottom:.3f} cm /P{index} Do Q")
        content.set_data("\n".join(steps).encode())
        page[NameObject("/Resources")] = DictionaryObject({NameObject("/XObject"): images})
        page.replace_contents(content)
    buffer = BytesIO()
    writer.write(buffer)
    return buffer.getvalue()


def _stream(image: Image.Image) -> StreamObject:
    space = "DeviceRGB" if image.mode == "RGB" else "DeviceGray"
    names = {"Type": "XObject", "Subtype": "Image", "Filter": "FlateDecode", "ColorSpace": space}
    numbers = {"Width": image.width, "Height": image.height, "BitsPerComponent": 1 if image.mode == "1" else 8}
    stream = StreamObject()
    stream.set_data(zlib.compress(image.tobytes(), 1))
    stream.update({NameObject(f"/{key}"): NameObject(f"/{name}") for key, name in names.items()})
    stream.update({NameObject(f"/{key}"): NumberObject(number) for key, number in numbers.items()})
    return stream
