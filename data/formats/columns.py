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
        "rise_over_joint_c": "rise",
        "rise_over_air_c": "rise",
    },
    "runs": {},
}
COLUMNS = {kind: FIRST_COLUMNS[kind] | LATER_COLUMNS[kind] for kind in FIRST_COLUMNS}
PHASES = ("phase_a_c", "phase_b_c", "phase_c_c")
PHASE_LOADS = ("phase_a_load", "phase_b_load", "phase_c_load")
# Never exported. Other people's logs have these, and the fields above are worked out from them.
INDIRECT_COLUMNS: dict[str, dict[str, str]] = {
    "assets": {},
    "equipment": {},
    "surveys": {
        "equipment": "name",
        "severity": "name",
        "class_defects": "count",
        "month": "name",
        "day_of_month": "name",
    },
    "findings": {
        **dict.fromkeys(PHASES, "temperature"),
        **dict.fromkeys(PHASE_LOADS, "amperes"),
        "rise_c": "rise",
        "temperature_unit": "name",
        "status": "name",
        "month": "name",
        "day_of_month": "name",
    },
    "runs": {"censored": "flag", "ending": "name", "meter_from": "hours"},
}
FIELDS = {kind: COLUMNS[kind] | INDIRECT_COLUMNS[kind] for kind in COLUMNS}
RISES = ("rise_c", "rise_over_joint_c", "rise_over_air_c")
# A file needs one column from each of its kind's groups.
REQUIRED: dict[str, tuple[tuple[str, ...], ...]] = {
    "assets": (("name",),),
    "equipment": (("equipment",),),
    "surveys": (("date",), ("defects", "class_defects")),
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
