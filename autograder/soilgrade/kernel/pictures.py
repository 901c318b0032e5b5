"""Draw a student's picture anew, so that only its pixels go on. A decoder may have flaws, so this runs in a kernel."""

import base64
import io

from PIL import Image, ImageOps

from soilgrade.kernel.job import MAX_IMAGE_CHARACTERS

_FORMATS = ("PNG", "JPEG", "GIF", "WEBP", "BMP")
_LONGEST_SIDE = 1600
_LARGEST_PNG_BYTES = 300_000


def redrawn(encoded: str) -> str:
    """Base64 in and out. A screenshot stays a PNG; a photograph becomes a JPEG."""
    with Image.open(io.BytesIO(base64.b64decode(encoded)), formats=_FORMATS) as original:
        original.draft("RGB", (_LONGEST_SIDE, _LONGEST_SIDE))
        picture = ImageOps.exif_transpose(original).convert("RGBA")
    picture.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
    picture.info.clear()
    written = _saved(picture, "PNG")
    if len(written) > _LARGEST_PNG_BYTES:
        on_paper = Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture).convert("RGB")
        while len(written := _saved(on_paper, "JPEG")) * 4 / 3 + 4 >= MAX_IMAGE_CHARACTERS:
            on_paper = on_paper.reduce(2)
    return base64.b64encode(written).decode()


def _saved(picture: Image.Image, kind: str) -> bytes:
    file = io.BytesIO()
    picture.save(file, kind, compress_level=3)
    return file.getvalue()
