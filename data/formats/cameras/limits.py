"""What every reader of a thermogram refuses."""

from data.language import notation
from data.language.messages import for_later, say

LARGEST_BYTES = 30 * 2**20
MOST_PIXELS = 25_000_000
# Hotter than any camera measures.
HOTTEST_C = 5000.0


class Refused(Exception):
    """A message with the placeholder {file}. Readers see only bytes, so their caller fills it."""

    def __init__(self, message: str, **values: object) -> None:
        super().__init__(message)
        self.message = message
        self.values = values

    def about(self, name: str) -> str:
        return say(self.message, file=name, **self.values)


def corrupt(cause: str) -> Refused:
    """The cause is a whole sentence."""
    return Refused(for_later("{file} is cut off or corrupt. {cause} Copy it from the camera again."), cause=cause)


def data_missing() -> Refused:
    return corrupt(say("Part of its thermal data is missing."))


def impossible_calibration() -> Refused:
    return corrupt(say("The camera's calibration is impossible."))


def wrong_size(width: int, height: int) -> Refused:
    size = {"width": notation.number(width), "height": notation.number(height)}
    return corrupt(say("Its thermal data does not make a picture of {width} × {height} pixels.", **size))


def check_size(width: int, height: int, most_pixels: int = MOST_PIXELS) -> None:
    if width * height > most_pixels:
        raise Refused(
            for_later("{file} is {width} × {height} pixels, over the limit of {limit} megapixels."),
            width=notation.number(width),
            height=notation.number(height),
            limit=most_pixels // 10**6,
        )
    if min(width, height) < 1:
        raise corrupt(say("Its picture has no pixels."))
