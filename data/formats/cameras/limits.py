"""What every reader of a thermogram refuses."""

LARGEST_BYTES = 30 * 2**20
MOST_PIXELS = 25_000_000
# Hotter than any camera measures.
HOTTEST_C = 5000.0


class Refused(Exception):
    """Its message follows the file's name, which the caller adds."""


def corrupt(cause: str) -> Refused:
    return Refused(f"is cut off or corrupt: {cause}. Copy it from the camera again.")


def check_size(width: int, height: int) -> None:
    if width * height > MOST_PIXELS:
        raise Refused(f"is {width:,} × {height:,} pixels, over the limit of {MOST_PIXELS // 10**6} megapixels.")
    if not width * height:
        raise corrupt("its picture has no pixels")
