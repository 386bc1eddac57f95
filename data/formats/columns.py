"""The columns of each kind of file, in the order in which they are exported, with the type of their cells."""

_ASSET_MARKS = {"kind": "asset_kind", "imo": "mark", "code": "mark"}

# As release 0.1.0 had them. These alone tell a file's delimiter, header and kind.
FIRST_COLUMNS: dict[str, dict[str, str]] = {
    "assets": {
        "name": "name",
        **_ASSET_MARKS,
        "type": "name",
        "operator": "name",
        "voltage": "name",
        "joints": "count",
        "commissioned": "date",
        "target_reliability": "share",
        "limit_rate": "number",
        "survey_interval_months": "months",
        "scheme": "name",
        "notes": "text",
        "simulated": "flag",
        "archived": "flag",
    },
    "equipment": {
        "asset": "name",
        "equipment": "name",
        "type": "name",
        "joints": "count",
        "rated_a": "amperes",
        "peer_group": "name",
        "retired": "flag",
        **_ASSET_MARKS,
        "simulated": "flag",
    },
    "surveys": {
        "asset": "name",
        "date": "date",
        "inspected": "count",
        "defects": "count",
        "new_defects": "count",
        "period_months": "months",
        **_ASSET_MARKS,
        "inspector": "name",
        "camera": "name",
        "calibrated_on": "day",
        "ambient_c": "temperature",
        "load_percent": "percent",
        "notes": "text",
        "simulated": "flag",
        "coverage": "text",
    },
    "findings": {
        "asset": "name",
        "date": "date",
        "equipment": "name",
        "location": "name",
        "phase": "mark",
        "spot_c": "temperature",
        "reference_c": "temperature",
        "ambient_c": "temperature",
        "load_a": "amperes",
        "rated_a": "amperes",
        "observation": "flag",
        "repaired_on": "day",
        "repaired_by": "name",
        "repair": "text",
        "notes": "text",
        "inspector": "name",
        "camera": "name",
        "scheme": "name",
        **_ASSET_MARKS,
        "simulated": "flag",
        "coverage": "text",
    },
    "runs": {
        "unit": "name",
        "hours": "hours",
        "failed": "flag",
        "date": "day",
        "mode": "name",
        "peer_group": "name",
        "asset": "name",
        **_ASSET_MARKS,
        "simulated": "flag",
        "meter": "hours",
    },
}
# These take only columns that the first leave unread, and a cell of theirs that is unreadable costs no row.
LATER_COLUMNS: dict[str, dict[str, str]] = {
    "assets": {"closed": "flag"},
    "equipment": {
        "area": "name",
        "joints_estimated": "flag",
        "on_route": "flag",
        "circuits": "count",
        "poles": "count",
    },
    "surveys": {"ended_on": "day", "qualification": "name"},
    "findings": {
        "severity": "name",
        "sound": "flag",
        "component": "name",
        "cause": "name",
        "action": "name",
        "after_repair_on": "day",
    },
    "runs": {},
}
COLUMNS = {kind: FIRST_COLUMNS[kind] | LATER_COLUMNS[kind] for kind in FIRST_COLUMNS}
# A file needs one column from each of its kind's groups.
REQUIRED: dict[str, tuple[tuple[str, ...], ...]] = {
    "assets": (("name",),),
    "equipment": (("equipment",),),
    "surveys": (("date",), ("defects",)),
    "findings": (("date",), ("equipment",), ("location",)),
    "runs": (("unit",), ("hours", "meter")),
}
# The kind "defects" is exported, and never imported.
WORK_LIST = "defects"
WORK_LIST_COLUMNS = (
    "asset", "defect", "equipment", "location", "phase", "status", "severity", "due_on",
    "area", "first_seen", "last_seen", "spot_c", "reference_c", "ambient_c", "load_a", "rated_a",
    "component", "cause", "action", "repaired_on", "repaired_by", "repair", "failed_repairs",
    "verified_on", "verified_how", "verified_at_low_load", "imo", "code", "simulated",
)  # fmt: skip
