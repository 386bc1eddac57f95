"""Signing a PDF (PAdES), with the company's certificate or the installation's own key."""

# mypy: allow-untyped-calls

import io
import os
import secrets
from collections.abc import Sequence
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import NamedTuple

from asn1crypto import keys as asn1_keys  # type: ignore[import-untyped]
from asn1crypto import x509 as asn1_x509
from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat, pkcs12
from pyhanko.pdf_utils.generic import TextStringObject
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign.fields import SigSeedSubFilter
from pyhanko.sign.signers.functions import sign_pdf
from pyhanko.sign.signers.pdf_cms import SimpleSigner
from pyhanko.sign.signers.pdf_signer import PdfSignatureMetadata
from pyhanko_certvalidator.registry import SimpleCertificateStore

from data.language.errors import UserError
from data.language.messages import for_later, say
from data.security import keys
from reports.pdf import container
from reports.pdf.container import Signer

__all__ = ["Signer", "sign"]

_OWN_KEY_LIFE = timedelta(days=50 * 365)


class _Refusals(NamedTuple):
    kind: str
    mismatch: str
    dates: str


_OF_CERTIFICATE = _Refusals(
    for_later("The certificate must have an RSA or ECDSA key, since PDF readers know no others."),
    for_later("The certificate holds a key and a certificate that do not belong together."),
    for_later("The certificate is valid only from {start} to {end}."),
)
_OF_OWN_KEY = _Refusals(
    for_later("The signing key {file} must have an RSA or ECDSA key, since PDF readers know no others."),
    for_later("The signing key {file} holds a key and a certificate that do not belong together."),
    for_later("The signing key {file} is valid only from {start} to {end}."),
)


def sign(pdf: bytes, certificate: tuple[bytes, str] | None = None) -> tuple[bytes, Signer]:
    """`certificate` is a PKCS#12 file's content and password. It comes before the configured one and the own key."""
    certificate = certificate or _configured_certificate()
    signer = _company_signer(*certificate) if certificate else _own_signer()
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    certificates = container.certificates_digest([signer.signing_cert, *signer.cert_registry])
    writer.root[container.CERTIFICATES_ENTRY] = TextStringObject(certificates)
    writer.update_root()
    settings = PdfSignatureMetadata(container.FIELD, md_algorithm=container.DIGEST, subfilter=SigSeedSubFilter.PADES)
    return sign_pdf(writer, settings, signer).getvalue(), container.signer_of(signer.signing_cert)


def _configured_certificate() -> tuple[bytes, str] | None:
    if not (name := os.environ.get("THERMOFLEET_CERTIFICATE")):
        return None
    try:
        return Path(name).expanduser().read_bytes(), os.environ.get("THERMOFLEET_CERTIFICATE_PASSWORD", "")
    except OSError as error:
        raise UserError(
            say(
                "The certificate {name} (THERMOFLEET_CERTIFICATE) cannot be read: {cause}.",
                name=name,
                cause=error.strerror,
            )
        ) from None


def _company_signer(content: bytes, password: str) -> SimpleSigner:
    try:
        key, own, issuers = pkcs12.load_key_and_certificates(content, password.encode() or None)
    except (ValueError, UnsupportedAlgorithm):
        raise UserError(
            say("The certificate cannot be opened: the password is wrong, or it is not a PKCS#12 file (.p12 or .pfx).")
        ) from None
    if key is None or own is None:
        raise UserError(
            say("The certificate file must hold both a private key and its certificate. Export it with its key.")
        )
    return _signer(key, own, issuers, _OF_CERTIFICATE)


def _own_signer() -> SimpleSigner:
    content = keys.own_key(_new_key)
    try:
        key = serialization.load_pem_private_key(content, None)
        own = x509.load_pem_x509_certificate(content)
    except (ValueError, TypeError, UnsupportedAlgorithm):
        raise UserError(
            say(
                "The signing key {file} is damaged. "
                "Restore it from a backup, or move it away to get a new key with a new fingerprint.",
                file=keys.key_file(),
            )
        ) from None
    return _signer(key, own, [], _OF_OWN_KEY, file=keys.key_file())


def _signer(
    key: object, own: x509.Certificate, issuers: Sequence[x509.Certificate], refusals: _Refusals, **values: object
) -> SimpleSigner:
    if not isinstance(key, rsa.RSAPrivateKey | ec.EllipticCurvePrivateKey):
        raise UserError(say(refusals.kind, **values))
    if key.public_key() != own.public_key():
        raise UserError(say(refusals.mismatch, **values))
    start, end = own.not_valid_before_utc, own.not_valid_after_utc
    if not start <= datetime.now(UTC) <= end:
        raise UserError(say(refusals.dates, start=start.date(), end=end.date(), **values))
    chain = [asn1_x509.Certificate.load(one.public_bytes(Encoding.DER)) for one in (own, *issuers)]
    private = asn1_keys.PrivateKeyInfo.load(key.private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption()))
    return SimpleSigner(chain[0], private, SimpleCertificateStore.from_certs(chain[1:]), container.mechanism(chain[0]))


def _new_key() -> bytes:
    """A private key and its self-signed certificate, as PEM."""
    key = ec.generate_private_key(ec.SECP256R1())
    now = datetime.now(UTC)
    # Readers that look a certificate up by its name must not confuse two installations.
    title = f"Thermofleet installation {secrets.token_hex(4)}"
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, title)])
    signing_only = x509.KeyUsage(
        digital_signature=True,
        content_commitment=True,
        key_encipherment=False,
        data_encipherment=False,
        key_agreement=False,
        key_cert_sign=False,
        crl_sign=False,
        encipher_only=False,
        decipher_only=False,
    )
    certificate = (
        x509.CertificateBuilder()
        .subject_name(name)
        .issuer_name(name)
        .public_key(key.public_key())
        .serial_number(x509.random_serial_number())
        .not_valid_before(now - timedelta(days=1))
        .not_valid_after(now + _OWN_KEY_LIFE)
        .add_extension(signing_only, critical=True)
        .sign(key, hashes.SHA256())
    )
    return key.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption()) + certificate.public_bytes(Encoding.PEM)
