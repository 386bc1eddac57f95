"""Whether a PDF is, byte for byte, what a key signed. Needs neither database nor network."""

import hashlib
import io
import logging
import re
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from asn1crypto import cms, x509  # type: ignore[import-untyped]
from pyhanko.pdf_utils.misc import PdfError
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.validation.errors import SignatureValidationError
from pyhanko.sign.validation.generic_cms import validate_sig_integrity

from data.language.errors import UserError
from data.language.messages import for_later, say
from reports.pdf import container
from reports.pdf.container import Signer

LARGEST_ATTACHMENT = 128 * 2**20
_MESSAGES = {
    "unreadable": for_later("This file is not a PDF, or is too damaged to read."),
    "unsigned": for_later("This PDF is not signed, so nothing shows who made it or that it is unchanged."),
    "changed": for_later("This PDF was changed after it was signed: its bytes no longer match its signature."),
    "appended": for_later(
        "Something was added to this PDF after it was signed. The signature does not cover the whole file."
    ),
    "foreign": for_later("This PDF bears a signature, but it is not a Thermofleet evidence report."),
    "oversized": for_later("The records in this PDF unpack to more than {limit} MB, which is too much to check."),
    "fingerprint": for_later(
        "This PDF was signed with another key. Its fingerprint is {found}, and you required {required}."
    ),
    "mistyped": for_later("The required fingerprint must have 64 hexadecimal digits (0-9, a-f)."),
    "unchecked": for_later(
        "This PDF could not be checked, because of an unexpected error ({error}). "
        "That says nothing for or against it. Try another installation of Thermofleet."
    ),
}
# What asn1crypto, and a walk through a PDF's objects, raise when the structure is not the expected one.
_MALFORMED = (ValueError, TypeError, LookupError, AttributeError)
_BYTE_RANGE = re.compile(rb"/ByteRange\s*\[\s*0\s+(\d{1,12})\s+(\d{1,12})\s+(\d{1,12})\s*\]")

# pyHanko logs each oddity of a damaged file, with a traceback. NotVerified says what matters.
logging.getLogger("pyhanko").addHandler(logging.NullHandler())
logging.getLogger("pyhanko").propagate = False


class NotVerified(UserError):
    """`code` names the kind of failure, for programs."""

    def __init__(self, code: str, **details: object) -> None:
        super().__init__(say(_MESSAGES[code], **details))
        self.code = code


def open_signed(pdf: bytes, attachment_name: str, fingerprint: str | None = None) -> tuple[Signer, bytes]:
    """Who signed the whole of this file, and the attachment in it."""
    required = _plain_fingerprint(fingerprint) if fingerprint is not None else None
    # The signature is checked on the bare bytes, so that a change is called a change even where it breaks the PDF.
    ranges = list(_BYTE_RANGE.finditer(pdf))
    if not any(mark.encode() in pdf for mark in (container.FIELD, container.CERTIFICATES_ENTRY)):
        raise NotVerified("foreign") if ranges else _why_unsigned(pdf)
    if not ranges:
        raise NotVerified("changed")
    start, end, rest = map(int, ranges[-1].groups())
    signer, certificates = _check_signature(pdf[:start] + pdf[end : end + rest], pdf[start:end])
    if len(pdf) != end + rest:
        raise NotVerified("appended" if len(pdf) > end + rest else "changed")
    with failing_as("unreadable", PdfError):
        reader = PdfFileReader(io.BytesIO(pdf))
        if [list(one.byte_range) for one in reader.embedded_signatures] != [[0, start, end, rest]]:
            raise NotVerified("appended")
    with failing_as("foreign", PdfError, zlib.error, *_MALFORMED):
        if reader.root[container.CERTIFICATES_ENTRY] != certificates:
            raise NotVerified("changed")
        content = _unpacked(_attachment(reader.root["/Names"]["/EmbeddedFiles"], attachment_name))
    if required and required != signer.fingerprint:
        raise NotVerified("fingerprint", found=signer.fingerprint, required=required)
    return signer, content


def _plain_fingerprint(given: str) -> str:
    plain = re.sub(r"[\s:]", "", given).lower()
    if not re.fullmatch(r"[0-9a-f]{64}", plain):
        raise NotVerified("mistyped")
    return plain


@contextmanager
def failing_as(code: str, *expected: type[Exception]) -> Iterator[None]:
    """Only the `expected` errors are held against the file. Any other may be a library's fault."""
    try:
        yield
    except NotVerified:
        raise
    except expected:
        raise NotVerified(code) from None
    except Exception as error:
        raise NotVerified("unchecked", error=type(error).__name__) from error


def _why_unsigned(pdf: bytes) -> NotVerified:
    # It has no signature either way, and the parser raises every kind of error on damaged input.
    with failing_as("unreadable", Exception):
        return NotVerified(
            "unsigned" if "/Pages" in PdfFileReader(io.BytesIO(pdf), strict=False).root else "unreadable"
        )


def _check_signature(covered: bytes, gap: bytes) -> tuple[Signer, str]:
    """The signer, and the digest of the certificates. `gap` is what the signature leaves out: its own container."""
    with failing_as("changed", *_MALFORMED):
        signed, own, certificates = _open_container(gap)
        allowed = container.allowed_form(signed, own, certificates).hex().upper().ljust(len(gap) - 2, "0")
        signer = container.signer_of(own)
        certificates_digest = container.certificates_digest(certificates)
    if gap != f"<{allowed}>".encode():
        raise NotVerified("changed")
    # The signed bytes name our certificates. With others, any error is put down to damage in them.
    blamed = SignatureValidationError if certificates_digest.encode() in covered else Exception
    with failing_as("changed", blamed):
        if not all(validate_sig_integrity(signed, own, "data", hashlib.new(container.DIGEST, covered).digest())):
            raise NotVerified("changed")
    return signer, certificates_digest


def _open_container(gap: bytes) -> tuple[cms.SignerInfo, x509.Certificate, list[x509.Certificate]]:
    """The signature, the signer's certificate, and all the certificates."""
    signed_data = cms.ContentInfo.load(bytes.fromhex(gap[1:-1].decode("ascii")))["content"]
    (signed,) = signed_data["signer_infos"]
    # Parsing is lazy, so this is what finds damage inside the attributes.
    _ = signed["signed_attrs"].copy().native
    certificates = [choice.chosen for choice in signed_data["certificates"]]
    by_identity = {(one.issuer.dump(), one.serial_number): one for one in certificates}
    identity = signed["sid"].chosen
    return signed, by_identity[identity["issuer"].dump(), identity["serial_number"].native], certificates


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
        raise NotVerified("oversized", limit=LARGEST_ATTACHMENT // 2**20)
    return content
