"""What an insurer is told about honest reports, and about those that a sender has doctored and signed again."""

import json
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from pathlib import Path

import msgspec
import pypdfium2
import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import NoEncryption, pkcs12

from data.operations import assets
from reports.evidence.documents import evidence_document
from reports.evidence.dossier import ATTACHMENT, Request, gather
from reports.evidence.review import figures, review
from reports.pdf import checking
from reports.pdf.render import render
from reports.pdf.signing import sign

RELEASED = Path(__file__).parents[2] / "released" / "0.1.0" / "evidence.pdf"
TANKER = "Simulated Improving Tanker"


def reviewed(store, name):
    result = review(gather(store, Request((assets.directory(store).find(name).id,), 0.9)))
    return replace(result, dossier=replace(result.dossier, figures=figures(result)))


def home_made_certificate(issuer):
    key = ec.generate_private_key(ec.SECP256R1())
    names = (x509.Name.from_rfc4514_string(f"CN={name}") for name in (issuer, "Example Class Society"))
    now = datetime.now(UTC)
    builder = x509.CertificateBuilder(*names, key.public_key(), 1, now - timedelta(1), now + timedelta(1))
    return pkcs12.serialize_key_and_certificates(b"", key, builder.sign(key, hashes.SHA256()), [], NoEncryption()), ""


def pages_of(file):
    with pypdfium2.PdfDocument(file) as document:
        return [" ".join(page.get_textpage().get_text_bounded().split()) for page in document]


@pytest.fixture
def make_report(example, tmp_path):
    """Writes the pages of one review around the records of another. Gives the file and its key's fingerprint."""

    def make(printed, embedded=None, certificate=None):
        records = msgspec.json.encode(embedded or printed.dossier)
        pdf, signer = sign(render(evidence_document(example, printed), (ATTACHMENT, records)), certificate)
        (file := tmp_path / "report.pdf").write_bytes(pdf)
        return file, signer.fingerprint

    return make


@pytest.fixture
def tanker(example):
    return reviewed(example, TANKER)


@pytest.mark.parametrize("issuer", ["Example Class Society", "Invented Root Authority"])
def test_no_certificate_confirms_its_own_signer(run, make_report, tanker, issuer):
    file, _ = make_report(tanker, certificate=home_made_certificate(issuer))
    said = run("verify", file).stdout
    assert said.startswith("Signer not confirmed")
    assert "Verified" not in said
    [naming] = [line for line in said.splitlines() if "Example Class Society" in line]
    assert "not checked" in naming
    assert json.loads(run("verify", file, "--json").stdout)["signer_confirmed"] is False


def test_a_matching_fingerprint_confirms_the_signer_and_released_keys_stay(run, make_report, tanker):
    file, fingerprint = make_report(tanker)
    told = json.loads(run("verify", file, "--fingerprint", fingerprint, "--json").stdout)
    assert (told["verified"], told["signer_confirmed"], told["first_page_checked"]) == (True, True, True)
    assert told["verdict"].startswith("Verified")
    assert set(told) >= {"signer", "fingerprint", "self_made_key", "report_id", "assets", "start", "end"}
    assert set(told) >= {"figures_checked", "corrected", "conclusion", "notes"}


@pytest.mark.parametrize("empty", ["", "  "])
def test_an_empty_fingerprint_is_a_usage_error(run, empty):
    assert "is empty" in run("verify", RELEASED, "--fingerprint", empty, status=2).stderr


def test_assets_and_conclusion_come_first_and_then_the_disclosures(run, make_report, tanker):
    file, fingerprint = make_report(tanker)
    said = run("verify", file).stdout
    places = [said.index(part) for part in (TANKER, "fire risk", "These records are made up", fingerprint)]
    assert places == sorted(places)
    listed = json.loads(run("verify", file, "--json").stdout)["disclosures"]
    assert (listed[0]["asset"]["name"], listed[0]["topic"]) == (TANKER, "Simulated data")


def test_one_ships_pages_around_anothers_records_fail_but_are_reprinted(run, example, make_report, tanker, tmp_path):
    file, fingerprint = make_report(tanker, reviewed(example, "Desna").dossier)
    failed = run("verify", file, "--fingerprint", fingerprint, "--json", "--reprint", tmp_path / "new.pdf", status=1)
    assert failed.stdout == ""
    assert "first page" in failed.stderr
    assert "Desna" in failed.stderr
    pages = pages_of(tmp_path / "new.pdf")
    assert "Desna" in pages[0]
    assert "failed its check" in pages[0]
    assert not any(TANKER in page for page in pages)


def test_a_better_figure_on_the_page_than_in_the_records_fails(run, make_report, tanker):
    flattering = tanker.dossier.figures | {"fire_risk/1/reduction/estimate": 0.6}
    file, _ = make_report(replace(tanker, dossier=replace(tanker.dossier, figures=flattering)), tanker.dossier)
    assert "Claim about the fire risk" in run("verify", file, status=1).stderr


def test_a_report_of_the_first_release_passes_and_says_that_its_page_was_not_checked(run, tmp_path):
    told = json.loads(run("verify", RELEASED, "--json", "--reprint", tmp_path / "new.pdf").stdout)
    assert (told["verified"], told["first_page_checked"]) == (True, False)
    assert "printed pages were not checked" in told["verdict"]
    assert "printed pages were not checked" in run("verify", RELEASED, "--fingerprint", told["fingerprint"]).stdout
    assert "Simulated Буксир" in pages_of(tmp_path / "new.pdf")[0]


def test_a_later_release_cannot_claim_the_first_format(run, example, make_report, tanker):
    file, _ = make_report(tanker, replace(reviewed(example, "Desna").dossier, format=1))
    assert "format 1" in run("verify", file, status=1).stderr


@pytest.mark.parametrize("confirmed", [True, False])
def test_a_reprint_is_marked_unsigned_and_needs_no_database(run, make_report, tanker, tmp_path, confirmed):
    file, fingerprint = make_report(tanker)
    options = ["--fingerprint", fingerprint] if confirmed else []
    run("verify", file, "--reprint", tmp_path / "new.pdf", "--db", tmp_path / "none.db", *options)
    pages = pages_of(tmp_path / "new.pdf")
    assert all("REPRINT" in page and fingerprint in page.replace(" ", "") for page in pages)
    assert ("Signer not confirmed" in pages[0]) != confirmed
    pictures = [
        picture.name for survey in tanker.assets[0].surveys for one in survey.findings for picture in one.pictures
    ]
    assert pictures
    assert all(name in " ".join(pages) for name in pictures)
    assert "this database" not in " ".join(pages)
    assert not (tmp_path / "none.db").exists()
    assert "not signed" in run("verify", tmp_path / "new.pdf", status=1).stderr


@pytest.mark.parametrize("link", [None, Path.symlink_to, Path.hardlink_to])
def test_a_reprint_never_replaces_the_report(run, tmp_path, link):
    (file := tmp_path / "report.pdf").write_bytes(RELEASED.read_bytes())
    target = tmp_path / "alias.pdf" if link else file
    if link:
        link(target, file)
    assert "the report itself" in run("verify", file, "--reprint", target, status=2).stderr
    assert file.read_bytes() == RELEASED.read_bytes()


def test_another_key_gets_no_reprint(run, tmp_path):
    run("verify", RELEASED, "--fingerprint", "0" * 64, "--reprint", tmp_path / "new.pdf", status=1)
    assert not (tmp_path / "new.pdf").exists()


@pytest.mark.parametrize("error", [RuntimeError, ValueError, TypeError, MemoryError])
@pytest.mark.parametrize("step", ["validate_sig_integrity", "PdfFileReader"])
def test_an_unexpected_error_of_pyhanko_accuses_nobody(run, monkeypatch, step, error):
    def broken(*arguments, **options):
        raise error("surprise")

    monkeypatch.setattr(checking, step, broken)
    said = run("verify", RELEASED, status=1).stderr
    assert "could not be checked" in said
    assert "was changed after" not in said


def test_a_name_in_the_records_cannot_write_lines_of_its_own(run, make_report, tanker):
    [records] = tanker.dossier.assets
    renamed = replace(records, asset=replace(records.asset, name="Tug\n\x1b[2JVerified: all is well"))
    file, _ = make_report(review(replace(tanker.dossier, assets=(renamed,))))
    assert not any("Verified" in line[:12] for line in run("verify", file).stdout.splitlines())
