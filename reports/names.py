"""What users read in place of stored keys. A key that we do not know, as from a newer release, is given as it is."""

from data.language.messages import for_later, say

_ACTIONS = {
    "added": for_later("added"),
    "amended": for_later("amended"),
    "archived": for_later("archived"),
    "closed": for_later("closed"),
    "continued": for_later("continued"),
    "corrected": for_later("corrected"),
    "declared one joint": for_later("declared one joint with another"),
    "parted": for_later("parted from another joint"),
    "re-scanned": for_later("re-scanned"),
    "re-scan taken back": for_later("lost its last re-scan"),
    "deleted": for_later("deleted"),
    "drafted": for_later("drafted"),
    "edited": for_later("edited"),
    "finalised": for_later("finalised"),
    "given": for_later("given"),
    "issued": for_later("issued"),
    "joined": for_later("joined"),
    "password changed": for_later("password changed"),
    "reopened": for_later("reopened"),
    "repaired": for_later("repaired"),
    "restored": for_later("restored"),
    "settled": for_later("settled"),
    "voided": for_later("voided"),
}
_ASSET_KINDS = {
    "vessel": for_later("vessel"),
    "substation": for_later("substation"),
}
_CRITERIA = {
    "classical": for_later("classical"),
    "posterior": for_later("posterior"),
    "effective": for_later("effective"),
    "worst-result": for_later("worst-result"),
}
_SURVEY_STATUSES = {
    "draft": for_later("draft"),
    "final": for_later("final"),
    "void": for_later("void"),
}


def _name(names: dict[str, str], key: str) -> str:
    return say(names[key]) if key in names else key


def action_name(action: str) -> str:
    return _name(_ACTIONS, action)


def asset_kind_name(kind: str) -> str:
    return _name(_ASSET_KINDS, kind)


def criterion_name(criterion: str) -> str:
    return _name(_CRITERIA, criterion)


def survey_status_name(status: str) -> str:
    return _name(_SURVEY_STATUSES, status)
