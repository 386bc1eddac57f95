"""How the figures were made, and how to check the file."""

from collections.abc import Iterator

from data.language.messages import say
from data.records.fieldwork.scheme import CAUTION
from reports import wording
from reports.evidence.checking.outcome import limits
from reports.evidence.review import Review
from reports.evidence.summary import definitions
from reports.insurance import claims, details, fleet_claims
from reports.pdf.document import Block, Bullets, Heading
from reports.wording import Verdict


def _risk_working(result: Review) -> list[str]:
    if result.common:
        return fleet_claims.working(result.common)
    risk = result.assets[0].risk
    return [*details.working(risk), *details.published_method(risk)] if risk else []


def methods(result: Review) -> Iterator[Block]:
    yield Heading(say("Assumptions and methods"))
    steps = [
        *definitions(),
        say(
            "R* is the share of inspected joints with no defect. Its bounds are exact (Clopper–Pearson) and two-sided. "
            "Ranges in round brackets are {level} confidence intervals.",
            level=wording.level(result.dossier.settings.confidence),
        ),
        say(
            "The rate of new defects is all of them over all joint-years. "
            "Its interval, and the test of its trend (Poisson regression), allow for scatter between surveys."
        ),
        *_risk_working(result),
        say(claims.ASSUMPTION),
        say(claims.ASSOCIATION),
        say(CAUTION),
        say("Dates of entry come from the clock of the computer used."),
    ]
    yield Bullets(list(dict.fromkeys(steps)))
    yield Heading(say("How to check this report"), 2)
    how = say(
        "Run “thermofleet verify FILE.pdf --fingerprint KEY” on the signed file, "
        "or upload it on any Thermofleet's Evidence page. "
        "Neither needs the owner's database."
    )
    yield Verdict(how, notes=limits())
