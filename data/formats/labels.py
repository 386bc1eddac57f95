"""The QR code on a board's label, written and read. Labels stay on boards for years, so the payload never changes."""

import base64
import re
import uuid

import numpy as np
import zxingcpp
from PIL import Image

# 29 capitals and digits fill a code of 25 × 25 modules, of which a quarter may be lost.
_PREFIX = "TF:"
_CORRECTION = "Q"
_PAYLOAD = re.compile(_PREFIX + "([A-Z2-7]{25}[AEIMQUY4])")
_QR = zxingcpp.BarcodeFormat.QRCode


def label_id(equipment_id: str) -> str:
    """What `read_labels` gives for this equipment: its own id, unless another program made one that is no UUID."""
    try:
        if str(uuid.UUID(equipment_id)) == equipment_id:
            return equipment_id
    except ValueError:
        pass
    return str(uuid.uuid5(uuid.NAMESPACE_OID, equipment_id))


def label_image(equipment_id: str, module_pixels: int = 8) -> Image.Image:
    """Black on white, with a quiet zone of four modules."""
    letters = base64.b32encode(uuid.UUID(label_id(equipment_id)).bytes).decode().rstrip("=")
    code = zxingcpp.create_barcode(_PREFIX + letters, _QR, ec_level=_CORRECTION)
    return Image.fromarray(np.array(code.to_image(scale=module_pixels)))


def read_labels(photo: Image.Image) -> list[str]:
    """The distinct ids on our labels in a photo. Any other code is ignored."""
    codes = zxingcpp.read_barcodes(
        photo.convert("L"), formats=zxingcpp.BarcodeFormats(_QR), try_rotate=False, try_invert=False
    )
    payloads = filter(None, (_PAYLOAD.fullmatch(code.text) for code in codes))
    return sorted({str(uuid.UUID(bytes=base64.b32decode(payload[1] + "======"))) for payload in payloads})
