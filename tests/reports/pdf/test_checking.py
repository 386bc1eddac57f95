import io
import random
import re
import subprocess
import sys
from pathlib import Path

import pytest
from pyhanko.pdf_utils.generic import TextStringObject
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign.signers import PdfSignatureMetadata, SimpleSigner, sign_pdf

from reports.pdf import checking
from reports.pdf.checking import NotVerified, open_signed
from reports.pdf.document import Document
from reports.pdf.render import render
from reports.pdf.signing import sign

NAME = "records.json"


@pytest.fixture
def signed(unsigned, company):
    return sign(unsigned, company())[0]


def failure(pdf, name=NAME, fingerprint=None):
    with pytest.raises(NotVerified) as raised:
        open_signed(pdf, name, fingerprint)
    return raised.value.code


def replaced(pdf, place, byte):
    return pdf[:place] + bytes([byte]) + pdf[place + 1 :]


def container_span(pdf):
    return re.search(rb"/Contents (<[0-9A-F]+>)", pdf).span(1)


def signed_elsewhere(pdf, certificate):
    signer = SimpleSigner.load_pkcs12_data(certificate[0], [], certificate[1].encode())
    return sign_pdf(IncrementalPdfFileWriter(io.BytesIO(pdf)), PdfSignatureMetadata("Other"), signer).getvalue()


def test_gives_back_signer_and_attachment(unsigned):
    pdf, signer = sign(unsigned)
    assert open_signed(pdf, NAME) == (signer, b'{"defects": 3}')


def test_required_fingerprint(unsigned):
    pdf, signer = sign(unsigned)
    for separator in ("", ":", " "):
        assert open_signed(pdf, NAME, separator.join(re.findall("..", signer.fingerprint.upper())))[0] == signer
    assert failure(pdf, fingerprint="0" * 64) == "fingerprint"
    for mistyped in (signer.fingerprint[:16], ":", ""):
        assert failure(pdf, fingerprint=mistyped) == "mistyped"


@pytest.mark.parametrize("content", [b"", b"date,defects\n", b"%PDF-1.7\n", b"%PDF-1.7\nstartxref\n9\n%%EOF"])
def test_not_a_pdf(content):
    assert failure(content) == "unreadable"


def test_unsigned(unsigned):
    assert failure(unsigned) == "unsigned"


def test_signed_but_not_a_report(unsigned, signed, company):
    assert failure(sign(render(Document("Menu", "", "", [])))[0]) == "foreign"
    assert failure(signed, "other.json") == "foreign"
    assert failure(signed_elsewhere(unsigned, company())) == "foreign"


def test_appended(signed, company):
    writer = IncrementalPdfFileWriter(io.BytesIO(signed))
    revised = io.BytesIO()
    writer.root["/Lang"] = TextStringObject("ru")
    writer.update_root()
    writer.write(revised)
    for pdf in (signed + b"\n", revised.getvalue(), signed_elsewhere(signed, company())):
        assert failure(pdf) == "appended"


def test_changed_byte_outside_the_container(signed):
    start, end = container_span(signed)
    for place in [*range(8), *range(8, start, 97), *range(end, len(signed))]:
        assert failure(replaced(signed, place, signed[place] ^ 1)) == "changed", place


def test_changed_byte_in_the_container_or_its_padding(signed):
    start, end = container_span(signed)
    used = start + len(signed[start:end].rstrip(b"0>"))
    for place in [start, *range(start + 2, used, 2), *range(used, end, 101), end - 2, end - 1]:
        assert failure(replaced(signed, place, ord("1" if signed[place] == ord("0") else "0"))) == "changed", place


def test_same_container_spelt_otherwise(signed):
    start, end = container_span(signed)
    assert failure(signed[:start] + signed[start:end].lower() + signed[end:]) == "changed"
    assert failure(signed[: end - 3] + b"  " + signed[end - 1 :]) == "changed"


def test_attachment_size_is_bounded(monkeypatch):
    pdf = sign(render(Document("Large", "", "", []), (NAME, b" " * 2**21)))[0]
    assert len(pdf) < 2**20
    assert len(open_signed(pdf, NAME)[1]) == 2**21
    monkeypatch.setattr(checking, "LARGEST_ATTACHMENT", 2**21 - 1)
    assert failure(pdf) == "oversized"


def test_mutations_are_only_ever_not_verified(signed, unsigned):
    chance = random.Random(7)
    codes = set()
    for _ in range(600):
        original = chance.choice([signed, unsigned])
        place = chance.choice([chance.randrange(len(original)), len(original) - chance.randrange(1, 900)])
        rest = original[place + chance.choice([0, 1, 4, 300, len(original)]) :]
        if (mutant := original[:place] + chance.randbytes(chance.choice([0, 1, 4])) + rest) != original:
            codes.add(failure(mutant))
    assert codes >= {"changed", "unsigned", "unreadable"}


def test_says_nothing_on_stderr(unsigned):
    script = (
        "import logging, sys; logging.basicConfig(); from reports.pdf.checking import *\n"
        "try: open_signed(sys.stdin.buffer.read(), 'x')\n"
        "except NotVerified as error: print(error.code)"
    )
    damaged = unsigned.replace(b" 0 obj", b"  0  obj")
    root = Path(__file__).parents[3]
    result = subprocess.run([sys.executable, "-c", script], input=damaged, capture_output=True, cwd=root)
    assert (result.stdout.strip(), result.stderr) == (b"unreadable", b"")
