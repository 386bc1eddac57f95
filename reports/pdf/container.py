"""The signature container (CMS). A PDF's signature covers every byte but these, so they have one allowed form."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass

from asn1crypto import algos, cms, x509  # type: ignore[import-untyped]

from data.language.text import tidy

DIGEST = "sha256"
FIELD = "ThermofleetSignature"
# An entry of the PDF's catalogue. It brings the issuers' certificates, which CMS leaves unsigned, under the signature.
CERTIFICATES_ENTRY = "/ThermofleetCertificates"


@dataclass(frozen=True)
class Signer:
    """`fingerprint` is the SHA-256 of the public key. The rest is what the certificate says of itself."""

    name: str
    fingerprint: str
    self_made: bool


def signer_of(certificate: x509.Certificate) -> Signer:
    subject = certificate.subject.native
    parts = (subject.get(part) for part in ("common_name", "organization_name"))
    names = [name for part in parts if part for name in (part if isinstance(part, list) else [part])]
    return Signer(
        tidy(", ".join(dict.fromkeys(names)) or certificate.subject.human_friendly),
        hashlib.sha256(certificate.public_key.dump()).hexdigest(),
        certificate.self_issued,
    )


def mechanism(certificate: x509.Certificate) -> algos.SignedDigestAlgorithm:
    kind = "ecdsa" if certificate.public_key.algorithm == "ec" else "rsa"
    return algos.SignedDigestAlgorithm({"algorithm": f"{DIGEST}_{kind}"})


def certificates_digest(certificates: Iterable[x509.Certificate]) -> str:
    return hashlib.sha256(b"".join(sorted(certificate.dump() for certificate in certificates))).hexdigest()


def allowed_form(signed: cms.SignerInfo, own: x509.Certificate, certificates: Iterable[x509.Certificate]) -> bytes:
    """The container that holds this signature and these certificates, and nothing else."""
    digest = {"algorithm": DIGEST}
    signer = {
        "version": "v1",
        "sid": {"issuer_and_serial_number": {"issuer": own.issuer, "serial_number": own.serial_number}},
        "digest_algorithm": digest,
        "signed_attrs": cms.CMSAttributes.load(signed["signed_attrs"].untag().dump()),
        "signature_algorithm": mechanism(own),
        "signature": signed["signature"].native,
    }
    content = {
        "version": "v1",
        "digest_algorithms": [digest],
        "encap_content_info": {"content_type": "data"},
        "certificates": sorted(certificates, key=lambda certificate: certificate.dump()),
        "signer_infos": [signer],
    }
    return bytes(cms.ContentInfo({"content_type": "signed_data", "content": content}).dump())
