import shutil
import subprocess
from datetime import UTC, datetime, timedelta

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import pkcs12

from reports.pdf.document import Document, Paragraph
from reports.pdf.render import render


@pytest.fixture(autouse=True)
def private_key_file(tmp_path, monkeypatch):
    monkeypatch.setenv("THERMOFLEET_KEY", str(tmp_path / "keys" / "key.pem"))
    monkeypatch.delenv("THERMOFLEET_CERTIFICATE", raising=False)
    monkeypatch.delenv("THERMOFLEET_CERTIFICATE_PASSWORD", raising=False)


@pytest.fixture(scope="session")
def unsigned():
    return render(Document("Test Tug", "2024", "", [Paragraph("Three defects.")]), ("records.json", b'{"defects": 3}'))


@pytest.fixture
def poppler(tmp_path):
    """What one of Poppler's commands prints about a PDF."""

    def output(command, pdf, *options):
        if not shutil.which(command):
            pytest.skip(f"{command} is not installed")
        (file := tmp_path / "read.pdf").write_bytes(pdf)
        ending = ["-"] if command == "pdftotext" else []
        return subprocess.run([command, *options, file, *ending], capture_output=True, encoding="utf-8").stdout

    return output


@pytest.fixture
def company():
    """Makes a PKCS#12 file and its password, with a certificate from an authority that is made up too."""

    def make(key=None, days_left=30, password="пароль", with_key=True):
        key = key or ec.generate_private_key(ec.SECP256R1())
        issuer_key = ec.generate_private_key(ec.SECP256R1())
        now = datetime.now(UTC)

        def issued(name, public):
            names = (x509.Name.from_rfc4514_string(f"CN={one}") for one in ("Test Authority", name))
            period = now - timedelta(days=90), now + timedelta(days=days_left)
            builder = x509.CertificateBuilder(*names, public, x509.random_serial_number(), *period)
            return builder.sign(issuer_key, hashes.SHA256())

        own = issued("Тест Shipping", key.public_key())
        issuer = issued("Test Authority", issuer_key.public_key())
        lock = serialization.BestAvailableEncryption(password.encode()) if password else serialization.NoEncryption()
        return pkcs12.serialize_key_and_certificates(b"", key if with_key else None, own, [issuer], lock), password

    return make
