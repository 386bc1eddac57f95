import hashlib
import os
import stat
from pathlib import Path

import pytest
from cryptography.hazmat.primitives.asymmetric import ec, ed25519, rsa
from cryptography.hazmat.primitives.serialization import Encoding, PublicFormat

from data.language.errors import UserError
from data.security import keys
from reports.pdf.checking import open_signed
from reports.pdf.signing import Signer, sign


def test_own_key_is_made_once_for_its_owner_alone(unsigned):
    first, second = sign(unsigned)[1], sign(unsigned)[1]
    assert first == second
    assert first.self_made
    if os.name == "posix":  # Windows has no such modes
        assert stat.S_IMODE(keys.key_file().stat().st_mode) == 0o600
    assert list(keys.key_file().parent.iterdir()) == [keys.key_file()]


def test_the_loser_of_a_race_uses_the_winners_key():
    def slow():
        keys.own_key(lambda: b"winner")
        return b"loser"

    assert keys.own_key(slow) == b"winner"


def test_key_lies_in_the_data_folder_by_default(monkeypatch):
    monkeypatch.delenv("THERMOFLEET_KEY")
    assert keys.key_file().parts[-2:] == ("thermofleet", "signing-key.pem")


def test_damaged_key_is_reported_and_kept(unsigned):
    keys.own_key(lambda: b"half a key")
    with pytest.raises(UserError, match=r"key\.pem is damaged"):
        sign(unsigned)
    assert keys.key_file().read_bytes() == b"half a key"


def test_key_that_cannot_be_written(unsigned):
    keys.key_file().parent.write_text("a file where the folder should be")
    with pytest.raises(UserError, match="cannot be read or made"):
        sign(unsigned)


@pytest.mark.parametrize(
    "make_key", [lambda: rsa.generate_private_key(65537, 2048), lambda: ec.generate_private_key(ec.SECP384R1())]
)
def test_company_certificate(unsigned, company, poppler, make_key):
    key = make_key()
    pdf, signer = sign(unsigned, company(key))
    public = key.public_key().public_bytes(Encoding.DER, PublicFormat.SubjectPublicKeyInfo)
    assert signer == Signer("Тест Shipping", hashlib.sha256(public).hexdigest(), self_made=False)
    assert open_signed(pdf, "records.json")[0] == signer
    assert not keys.key_file().exists()
    assert "Signature is Valid" in poppler("pdfsig", pdf, "-nocert")


def test_poppler_accepts_the_own_key(unsigned, poppler):
    said = poppler("pdfsig", sign(unsigned)[0], "-nocert")
    assert all(part in said for part in ("Signature is Valid", "Total document signed", "ETSI.CAdES.detached"))


def test_configured_certificate_yields_to_a_given_one(unsigned, company, tmp_path, monkeypatch):
    monkeypatch.setenv("THERMOFLEET_CERTIFICATE", str(file := Path(tmp_path, "company.p12")))
    with pytest.raises(UserError, match=r"company\.p12 \(THERMOFLEET_CERTIFICATE\) cannot be read"):
        sign(unsigned)
    content, password = company()
    file.write_bytes(content)
    monkeypatch.setenv("THERMOFLEET_CERTIFICATE_PASSWORD", password)
    assert sign(unsigned)[1] == sign(unsigned, (content, password))[1] != sign(unsigned, company(password=""))[1]


def test_bad_certificates(unsigned, company):
    for certificate, message in (
        ((company()[0], "wrong"), "password is wrong"),
        ((b"not a certificate", ""), "not a PKCS#12 file"),
        ((b"", ""), "not a PKCS#12 file"),
        (company(with_key=False), "both a private key and"),
        (company(days_left=-1), "valid only from"),
        (company(ed25519.Ed25519PrivateKey.generate()), "RSA or ECDSA"),
    ):
        with pytest.raises(UserError, match=message):
            sign(unsigned, certificate)
