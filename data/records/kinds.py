"""What users call each kind of record. A record's `KIND` is a stored key, and is never shown as it is."""

from data.language.messages import say, say_count


def kind_name(kind: str) -> str:
    names = {
        "account": say("account"),
        "asset": say("asset"),
        "defect": say("defect"),
        "equipment": say("equipment"),
        "grant": say("grant"),
        "report": say("report"),
        "run": say("run"),
        "scheme": say("scheme"),
        "survey": say("survey"),
        "test log": say("test log"),
        "test plan": say("test plan"),
    }
    return names[kind]


def kind_count(kind: str, count: int) -> str:
    """An entry for a list, such as “3 surveys”, of a kind that travels in bundles."""
    counts = {
        "asset": say_count("{count} asset", "{count} assets", count),
        "defect": say_count("{count} defect", "{count} defects", count),
        "equipment": say_count("{count} item of equipment", "{count} items of equipment", count),
        "run": say_count("{count} run", "{count} runs", count),
        "scheme": say_count("{count} scheme", "{count} schemes", count),
        "survey": say_count("{count} survey", "{count} surveys", count),
        "test log": say_count("{count} test log", "{count} test logs", count),
        "test plan": say_count("{count} test plan", "{count} test plans", count),
    }
    return counts[kind]
