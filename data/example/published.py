"""Survey results published by A. B. Vlasov and S. A. Buev, Murmansk State Technical University."""

from collections.abc import Iterator
from datetime import date

from data.records.asset import Asset
from data.records.fieldwork.survey import Survey

_AUTHORS = "A. B. Vlasov and S. A. Buev, Murmansk State Technical University"
_VESSEL_CREDIT = f"Published survey results ({_AUTHORS})."
_SUBSTATION_CREDIT = f"Published survey results from Kolenergo substations, 1989–2001 ({_AUTHORS})."

# Date, defects, new defects.
_PS_200 = (
    ("1989-06-13", 3, 3), ("1990-11-16", 7, 7), ("1991-12-03", 8, 8), ("1993-10-08", 28, 22), ("1994-02-27", 2, 0),
    ("1995-11-03", 6, 5), ("1996-11-14", 13, 10), ("1998-05-22", 8, 7), ("2000-06-08", 6, 6), ("2001-09-10", 6, 5),
)  # fmt: skip
_DEFECTS_BY_YEAR = {
    "Desna": {2009: 7, 2012: 3},
    "SPK-395": {2012: 7},
    "Alferas": {2012: 2},
    "GES-12": {1994: 1, 2000: 9, 2001: 5},
}


def _vessel(name: str, type_: str, joints: int, note: str = "") -> Asset:
    notes = f"{_VESSEL_CREDIT} {note}".strip()
    return Asset(name=name, type=type_, joints=joints, voltage="380 V", notes=notes, closed=True)


def _substation(name: str, voltage: str, joints: int) -> Asset:
    return Asset(
        name=name,
        kind="substation",
        operator="Kolenergo",
        joints=joints,
        voltage=voltage,
        notes=_SUBSTATION_CREDIT,
        closed=True,
    )


def published_assets() -> list[Asset]:
    undated = "One year without a defect is reported, but not which year, so no survey is recorded."
    return [
        _vessel("Desna", "Tug", 402),
        _vessel("SPK-395", "Floating crane", 400),
        _vessel("Alferas", "Trawler", 430),
        _vessel("Murmanryba", "Rescue tug", 410, undated),
        _substation("PS-200", "150/330 kV", 848),
        _substation("PS-202", "150/330 kV", 620),
        _substation("GES-12", "150 kV", 324),
        _substation("GES-16", "150 kV", 384),
    ]


def published_surveys(asset: Asset) -> Iterator[Survey]:
    for year, defects in _DEFECTS_BY_YEAR.get(asset.name, {}).items():
        yield Survey(asset_id=asset.id, date=date(year, 7, 1), year_only=True, inspected=asset.joints, defects=defects)
    for number, (day, defects, new) in enumerate(_PS_200 if asset.name == "PS-200" else ()):
        yield Survey(
            asset_id=asset.id,
            date=date.fromisoformat(day),
            inspected=asset.joints,
            defects=defects,
            new_defects=new,
            period_months=None if number else 12.0,
        )
