"""The reader's words for the keys under which a report's figures are signed."""

import re
from collections.abc import Callable

from data.language.manner import current_language
from data.language.messages import for_later, say, say_as
from data.language.notation import number
from data.records.fieldwork.scheme import shown
from reports.evidence.checking.notations import NOTATIONS
from reports.evidence.dossier import Value

_ASSET = r"(?P<asset>\d+)"
_SURVEY = rf"tally/{_ASSET}/(?P<day>[\d-]+)"
_SEVERITY = rf"tally/{_ASSET}/(?P<severity>.+)"
_NAMES = {
    rf"tally/{_ASSET}/surveys made": for_later("The number of surveys made on asset {asset}"),
    rf"tally/{_ASSET}/surveys due": for_later("The number of surveys due on asset {asset}"),
    rf"tally/{_ASSET}/unlisted defects": for_later("The number of defects only counted on asset {asset}"),
    rf"tally/{_ASSET}/urgent": for_later("The number of joints to repair at once on asset {asset}"),
    rf"tally/{_ASSET}/joints scanned": for_later("The number of joints scanned on asset {asset}"),
    rf"tally/{_ASSET}/joints in all": for_later("The number of joints in all on asset {asset}"),
    rf"{_SURVEY}/inspected": for_later("The number of joints inspected on asset {asset} ({day})"),
    rf"{_SURVEY}/defects": for_later("The number of defects on asset {asset} ({day})"),
    rf"{_SURVEY}/new_defects": for_later("The number of new defects on asset {asset} ({day})"),
    rf"{_SEVERITY}/found": for_later("The number of defects found on asset {asset} ({severity})"),
    rf"{_SEVERITY}/repaired": for_later("The number of defects repaired on asset {asset} ({severity})"),
    rf"{_SEVERITY}/verified": for_later("The number of repairs verified on asset {asset} ({severity})"),
    rf"{_SEVERITY}/open": for_later("The number of defects still open on asset {asset} ({severity})"),
    rf"reliability/{_ASSET}/(?P<day>[\d-]+)": for_later("R* of asset {asset} ({day})"),
    rf"flow_rate/{_ASSET}/mean": for_later("The mean rate of new defects of asset {asset}"),
    rf"trend/{_ASSET}/slope": for_later("The slope of the trend of asset {asset}"),
    rf"trend/{_ASSET}/p_value": for_later("The p-value of the trend of asset {asset}"),
    rf"fire_risk/{_ASSET}/ratio": for_later("The ratio ρ of asset {asset}"),
    rf"fire_risk/{_ASSET}/all_later_ratio": for_later("The ratio ρ for all later surveys of asset {asset}"),
    rf"fire_risk/{_ASSET}/reduction": for_later("The reduction of the fire risk of asset {asset}"),
    rf"fire_risk/{_ASSET}/p_less": for_later("The one-sided p-value of the fire risk of asset {asset}"),
    rf"fire_risk/{_ASSET}/claim": for_later("The claim about the fire risk of asset {asset}"),
    rf"fire_risk/{_ASSET}/carried_ratio": for_later("The ratio that counts the repairs of asset {asset}"),
    rf"fire_risk/{_ASSET}/defect_days": for_later("The days for which hot joints stood on asset {asset}"),
    "common_fire_risk/claim": for_later("The claim about the fire risk of all assets together"),
    "common_fire_risk/ratio": for_later("The ratio ρ of all assets together"),
    "common_fire_risk/reduction": for_later("The reduction of the fire risk of all assets together"),
}
_PARTS_OF_INTERVAL = {
    "estimate": for_later("{figure} (estimate)"),
    "lower": for_later("{figure} (lower bound)"),
    "upper": for_later("{figure} (upper bound)"),
}


def figure_name(key: str) -> str:
    """Assets go by their number in the report. A key that no release writes has no name, and is given as it stands."""
    interval_key, _, part = key.rpartition("/")
    if part in _PARTS_OF_INTERVAL and (interval := _name(interval_key)):
        return say(_PARTS_OF_INTERVAL[part], figure=interval)
    return _name(key) or key


def figure_value(value: Value) -> str:
    """In full, and a claim as the headline words it."""
    if value is None:
        return say_as("a figure that is absent", "None")
    return NOTATIONS[current_language()].claim(value) if isinstance(value, str) else number(value, "")


def _name(key: str) -> str | None:
    for pattern, message in _NAMES.items():
        if match := re.fullmatch(pattern, key):
            writers: dict[str, Callable[[str], str]] = {
                "asset": str,
                "day": NOTATIONS[current_language()].day,
                "severity": shown,
            }
            return say(message, **{name: writers[name](part) for name, part in match.groupdict().items()})
    return None
