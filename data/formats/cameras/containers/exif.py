"""What a picture's EXIF tags say of the camera and the moment."""

import re
from dataclasses import dataclass
from datetime import datetime

from PIL import ExifTags, Image

from data.language.text import tidy

START = b"Exif\0\0"
_TIME = re.compile(r"(\d{4})\D(\d\d)\D(\d\d)\D(\d\d)\D(\d\d)\D(\d\d)")
_LONGEST_LABEL = 60


@dataclass(frozen=True)
class Tags:
    make: str = ""
    model: str = ""
    serial: str = ""
    taken_at: datetime | None = None
    zoom: float = 1.0

    @property
    def camera(self) -> str:
        return camera_name(self.make, self.model)


def camera_name(make: str, model: str) -> str:
    return model if make.lower()[:4] in model.lower() else f"{make} {model}".strip()


def label(stored: bytes | str) -> str:
    """A name or number from a field that is padded with zeros, fit to be shown and stored."""
    text = stored[: 4 * _LONGEST_LABEL]
    text = text.decode(errors="replace") if isinstance(text, bytes) else text
    return tidy(text.partition("\0")[0])[:_LONGEST_LABEL]


def read_tags(source: bytes | Image.Image) -> Tags:
    """From an EXIF block or an open picture. Damaged tags count as absent."""
    try:
        if isinstance(source, bytes):
            main = Image.Exif()
            main.load(source)
        else:
            main = source.getexif()
        make, model, changed = map(main.get, (ExifTags.Base.Make, ExifTags.Base.Model, ExifTags.Base.DateTime))
        details = main.get_ifd(ExifTags.IFD.Exif)
    # On damaged data Pillow raises errors of nearly every type.
    except Exception:
        return Tags()
    serial = _text(details.get(ExifTags.Base.BodySerialNumber))
    # An editor rewrites DateTime, so it serves only where the camera wrote nothing better.
    taken_at = _time(details.get(ExifTags.Base.DateTimeOriginal)) or _time(changed)
    zoom = _zoom(details.get(ExifTags.Base.DigitalZoomRatio))
    return Tags(_text(make), _text(model), serial if serial.strip("0") else "", taken_at, zoom)


def _text(value: object) -> str:
    return label(value) if isinstance(value, bytes | str) else ""


def _time(value: object) -> datetime | None:
    found = _TIME.match(_text(value))
    try:
        return datetime.fromisoformat("{}-{}-{}T{}:{}:{}".format(*found.groups())) if found else None
    except ValueError:
        return None


def _zoom(value: object) -> float:
    """Cameras without a zoom store 0, 0/0 or even 0.2."""
    try:
        zoom = float(str(value))
    except ValueError:
        return 1.0
    return zoom if 1 < zoom <= 100 else 1.0
