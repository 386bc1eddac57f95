"""Whether a PDF is, byte for byte, what a key signed. Needs neither database nor network."""

import hashlib
import io
import logging
import re
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from asn1crypto import cms  # type: ignore[import-untyped]
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.general import extract_certificate_info, extract_signer_info
from pyhanko.sign.validation.generic_cms import validate_sig_integrity

from data.language.errors import UserError
from reports.pdf import container
from reports.pdf.container import Signer

LARGEST_ATTACHMENT = 128 * 2**20
_MESSAGES = {
    "unreadable": "This file is not a PDF, or is too damaged to read.",
    "unsigned": "This PDF is not signed, so nothing shows who made it or that it is unchanged.",
    "changed": "This PDF was changed after it was signed: its bytes no longer match its signature.",
    "appended": "Something was added to this PDF after it was signed. The signature does not cover the whole file.",
    "foreign": "This PDF bears a signature, but it is not a Thermofleet evidence report.",
    "oversized": "The records in this PDF unpack to more than {limit} MB, which is too much to check.",
    "fingerprint": "This PDF was signed with another key. Its fingerprint is {found}, and you required {required}.",
}
_BYTE_RANGE = re.compile(rb"/ByteRange\s*\[\s*0\s+(\d{1,12})\s+(\d{1,12})\s+(\d{1,12})\s*\]")

# pyHanko logs each oddity of a damaged file, with a traceback. NotVerified says what matters.
logging.getLogger("pyhanko").addHandler(logging.NullHandler())
logging.getLogger("pyhanko").propagate = False


class NotVerified(UserError):
    """`code` names the kind of failure, for programs."""

    def __init__(self, code: str, message: str | None = None) -> None:
        super().__init__(message or _MESSAGES[code])
        self.code = code


def open_signed(pdf: bytes, attachment_name: str, fingerprint: str | None = None) -> tuple[Signer, bytes]:
    """Who signed the whole of this file, and the attachment in it."""
    required = _plain_fingerprint(fingerprint) if fingerprint else None
    # The signature is checked on the bare bytes, so that a change is called a change even where it breaks the PDF.
    ranges = list(_BYTE_RANGE.finditer(pdf))
    if not any(mark.encode() in pdf for mark in (container.FIELD, container.CERTIFICATES_ENTRY)):
        raise NotVerified("foreign") if ranges else _why_unsigned(pdf)
    with _failing_as("changed"):
        start, end, rest = map(int, ranges[-1].groups())
        signer, certificates = _check_signature(pdf[:start] + pdf[end : end + rest], pdf[start:end])
    if len(pdf) != end + rest:
        raise NotVerified("appended" if len(pdf) > end + rest else "changed")
    with _failing_as("unreadable"):
        reader = PdfFileReader(io.BytesIO(pdf))
        if [list(one.byte_range) for one in reader.embedded_signatures] != [[0, start, end, rest]]:
            raise NotVerified("appended")
    with _failing_as("foreign"):
        if reader.root[container.CERTIFICATES_ENTRY] != certificates:
            raise NotVerified("changed")
        content = _unpacked(_attachment(reader.root["/Names"]["/EmbeddedFiles"], attachment_name))
    if required and required != signer.fingerprint:
        raise NotVerified("fingerprint", _MESSAGES["fingerprint"].format(found=signer.fingerprint, required=required))
    return signer, content


def _plain_fingerprint(given: str) -> str:
    plain = re.sub(r"[\s:]", "", given).lower()
    if not re.fullmatch(r"[0-9a-f]{64}", plain):
        raise NotVerified("fingerprint", "The required fingerprint must have 64 hexadecimal digits (0-9, a-f).")
    return plain


@contextmanager
def _failing_as(code: str) -> Iterator[None]:
    try:
        yield
    except NotVerified:
        raise
    except Exception:  # the parsers raise every kind of error on damaged input
        raise NotVerified(code) from None


def _why_unsigned(pdf: bytes) -> NotVerified:
    with _failing_as("unreadable"):
        return NotVerified(
            "unsigned" if "/Pages" in PdfFileReader(io.BytesIO(pdf), strict=False).root else "unreadable"
        )


def _check_signature(covered: bytes, gap: bytes) -> tuple[Signer, str]:
    """The signer, and the digest of the certificates. `gap` is what the signature leaves out: its own container."""
    signed_data = cms.ContentInfo.load(bytes.fromhex(gap[1:-1].decode("ascii")))["content"]
    signed = extract_signer_info(signed_data)
    own = extract_certificate_info(signed_data).signer_cert
    certificates = [choice.chosen for choice in signed_data["certificates"]]
    allowed = container.allowed_form(signed, own, certificates).hex().upper().ljust(len(gap) - 2, "0")
    digest = hashlib.new(container.DIGEST, covered).digest()
    if gap != f"<{allowed}>".encode() or not all(validate_sig_integrity(signed, own, "data", digest)):
        raise NotVerified("changed")
    return container.signer_of(own), container.certificates_digest(certificates)


def _attachment(tree: Any, name: str) -> Any:
    entries = tree["/Names"]
    (place,) = (place for place in range(0, len(entries), 2) if entries[place] == name)
    return entries[place + 1]["/EF"]["/F"]


def _unpacked(stream: Any) -> bytes:
    content: bytes = stream.encoded_data
    if "/Filter" in stream:
        if stream["/Filter"] != "/FlateDecode" or "/DecodeParms" in stream:
            raise NotVerified("foreign")
        content = zlib.decompressobj().decompress(content, LARGEST_ATTACHMENT + 1)
    if len(content) > LARGEST_ATTACHMENT:
        raise NotVerified("oversized", _MESSAGES["oversized"].format(limit=LARGEST_ATTACHMENT // 2**20))
    return content
