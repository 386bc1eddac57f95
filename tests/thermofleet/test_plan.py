import json
import re

import pypdfium2
import pytest


def test_design_with_a_prior(run):
    arguments = ("plan", "design", "--limit", 500, "--consumer-risk", 0.2, "--allowed-failures", 2, "--json")
    prior = ("--prior", 2.863, 1522.46)
    lengths = [
        json.loads(run(*arguments, *more).stdout)["plans"]["fixed"]["longest"]
        for more in (prior, (*prior, "--criterion", "worst-result"), ())
    ]
    assert lengths == pytest.approx([1233.86, 1756.12, 2139.51], abs=0.005)


def test_evaluate_a_finished_handbook_test(run):
    result = json.loads(
        run(
            "plan", "evaluate", "--handbook", "V-D", "--limit", 1, "--failures-at", "1 2", "--length", 8, "--json"
        ).stdout
    )
    assert result["risks"]["classical"] == pytest.approx({"consumer": 0.109412, "producer": 0.111141}, abs=5e-7)
    assert result["decision"] == {"action": "accept", "length": 7.05, "failures": 2}
    assert result["outcome"]["quality"]["lower"] == pytest.approx(1.186072, abs=5e-7)


def test_evaluate_stages(run):
    result = json.loads(run("plan", "evaluate", "--stages", "13 0 2; 26 1 2", "--limit", 0.18, "--json").stdout)
    assert result["expected_at_limit"] == pytest.approx(15.811418)


def test_too_little_time_says_what_would_be_enough(run):
    assert "20,129 h" in run("plan", "design", "--limit", 1000, "--target", 2000, "--max-length", 9000, status=1).stderr


def test_design_writes_the_programme_with_observed_risks_beside_the_exact(run, tmp_path):
    file = tmp_path / "programme.pdf"
    file.write_bytes(b"%PDF-1.7 an earlier programme")
    arguments = ("plan", "design", "--limit", 1000, "--target", 3000, "--kind", "equal-exit", "-o", file, "--json")
    assert json.loads(run(*arguments).stdout)["file"] == str(file)
    text = " ".join(" ".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(file)).split())
    assert "11,871 h at most" in text
    risks = [tuple(map(float, row)) for row in re.findall(r"([\d.]+)% ([\d.]+)% ± ([\d.]+)%", text)]
    assert [exact for exact, _, _ in risks] == [10, 9.78]
    assert all(abs(exact - observed) < 4 * error for exact, observed, error in risks)


@pytest.mark.parametrize(
    ("name", "content", "status", "message"),
    [
        ("runs.csv", b"unit,hours", 2, "must end in .pdf"),
        ("fleet.pdf", b"SQLite format 3\0", 1, "is a SQLite database"),
        ("evidence.pdf", b"%PDF-1.7 /ByteRange [0 1 2 3]", 1, "is a signed document"),
    ],
)
def test_a_programme_replaces_no_record(run, tmp_path, name, content, status, message):
    (file := tmp_path / name).write_bytes(content)
    assert message in run("plan", "design", "--limit", 1000, "-o", file, status=status).stderr
    assert file.read_bytes() == content


def test_a_programme_needs_a_folder_that_exists(run, tmp_path):
    refused = run("plan", "design", "--limit", 1000, "-o", tmp_path / "missing" / "plan.pdf", status=1)
    assert "cannot be written" in refused.stderr


@pytest.mark.parametrize(
    ("given", "said", "unsaid"),
    [
        ((), "Its consumer's risk is 10.94%, and its producer's 11.11%.", "does not"),
        (("--consumer-risk", 0.1), "10.94%: above the 10% required", "11.11%: above"),
        (("--consumer-risk", 0.2), "No producer's risk was given", "does not"),
        (("--consumer-risk", 0.2, "--producer-risk", 0.2), "Its consumer's risk is 10.94%", "above"),
        (("--max-length", 9000), "It can run longer than the 9,000 h allowed.", "risks required"),
    ],
)
def test_evaluate_blames_only_what_was_asked(run, given, said, unsaid):
    output = run("plan", "evaluate", "--handbook", "V-D", "--limit", 1000, *given).stdout
    assert said in output
    assert unsaid not in output
    assert "you set" not in output


def test_acceptance_by_a_lax_plan_says_so(run):
    """No failure in a tenth of the limit MTBF has the chance exp(−0.1)."""
    output = run("plan", "evaluate", "--accept-at", 100, "--limit", 1000, "--length", 100).stdout
    assert output.startswith("Accept.")
    assert "risk of accepting bad equipment is 90.5%" in output


def test_a_producers_risk_with_a_prior_and_no_target_has_no_classical_figure(run):
    asked = ("--limit", 1000, "--prior", 2, 3000, "--producer-risk", 0.1, "--accept-at", 1000, "--json")
    risks = json.loads(run("plan", "evaluate", *asked).stdout)["risks"]
    # No failure in one limit MTBF has the chance exp(−1).
    assert risks["classical"] == {"consumer": pytest.approx(0.367879, abs=5e-7), "producer": None}
    assert risks["posterior"]["producer"] > 0
