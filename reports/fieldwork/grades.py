"""A stored grade in the user's language and degrees."""

import re
from dataclasses import replace

from core.thermal.severity import Edge
from data.derived.grading import shown_warning
from data.language import notation
from data.language.degrees import rise, shown_rise
from data.language.messages import for_later, say
from data.records.fieldwork.finding import Finding, Grade
from data.records.fieldwork.scheme import shown

# The scheme may since have changed, so the stored basis is the only record of the band's edge.
_BASIS = re.compile(r"(-?\d+\.\d) °C over (.+?)(?: \(band: (from|over) (\d+(?:\.\d+)?) °C\))?")
_AGAINST = {
    "a like joint": for_later("{rise} over a like joint"),
    "a like joint, scaled to half load": for_later("{rise} over a like joint, scaled to half load"),
    "the air": for_later("{rise} over the air"),
}
_BANDS = {"from": for_later("{basis} (band: from {edge})"), "over": for_later("{basis} (band: over {edge})")}


def shown_grade(grade: Grade, finding: Finding | None = None) -> Grade:
    """To be read, and never stored. Its `finding` gives the rise unrounded, so that °F is not rounded twice."""
    return replace(
        grade,
        scheme=shown(grade.scheme),
        severity=shown(grade.severity),
        action=shown(grade.action),
        basis=_basis(grade.basis, finding),
        warnings=tuple(map(shown_warning, grade.warnings)),
    )


def shown_edge(edge: Edge | None) -> str:
    """Without its unit."""
    if edge is None:
        return ""
    value = notation.number(shown_rise(edge.degrees), "g")
    return say("from {rise}", rise=value) if edge.inclusive else say("over {rise}", rise=value)


def _basis(stored: str, finding: Finding | None) -> str:
    found = _BASIS.fullmatch(stored)
    if not found or found[2] not in _AGAINST:
        return stored
    rounded, against, side, edge = found.groups()
    rises = (finding.over_ambient if against == "the air" else finding.over_reference,) if finding else ()
    celsius = next((one for one in rises if one is not None and f"{one:.1f}" == rounded), float(rounded))
    basis = say(_AGAINST[against], rise=rise(celsius))
    return say(_BANDS[side], basis=basis, edge=rise(float(edge), "g")) if side else basis
