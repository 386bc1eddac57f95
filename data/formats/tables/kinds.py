"""Which kind of record a table holds."""

from collections.abc import Collection, Sequence

from data.formats.columns import COLUMNS, RISES
from data.formats.tables.headers import Title
from data.formats.tables.shapes.indirect import rise_meaning
from data.formats.wordings import YEAR, Rank, phrase_list
from data.language.text import fold


def is_work_list(titles: Sequence[Title]) -> bool:
    """Whether this is our own export or workbook of defects. A journal may have the same titles, but has a date."""
    dated = any(match.field in ("date", YEAR) for title in titles for match in title.meanings("findings"))
    written = {fold(str(title)) for title in titles}
    exported = {"defect", "status", "due_on"} <= {title.replace(" ", "_") for title in written}
    return not dated and (exported or len(written & phrase_list("work_list")) > 1)


def tell_kind(titles: Sequence[Title], mapped: Collection[str], has_unnamed_counts: bool) -> str:
    """`titles` are those that the user left to us, and `mapped` the fields that they chose for the others."""

    def has(kind: str, *fields: str, least: Rank = Rank.PARTIAL) -> bool:
        found = {match.field for title in titles for match in title.meanings(kind) if match.rank >= least}
        return any(field in found or (field in mapped and field in COLUMNS[kind]) for field in fields)

    dated = has("surveys", "date", YEAR)
    surely_dated = "date" in mapped or any(
        match.field in ("date", YEAR) and not match.doubtful for title in titles for match in title.meanings("surveys")
    )
    counted = has("surveys", "defects", "new_defects")
    readings = has("findings", "spot_c", "reference_c")
    equipment = has("findings", "equipment")
    location = has("findings", "location")
    if readings and (equipment or location) and (not counted or (equipment and location)):
        return "findings"
    rises = any(rise_meaning(str(title)) for title in titles) or not set(RISES).isdisjoint(mapped)
    if (dated or rises) and equipment and location and not has("equipment", "joints", least=Rank.FULL):
        return "findings"
    runs = has("runs", "hours", "meter") and has("runs", "unit", least=Rank.FULL)
    if counted and not (runs and not has("surveys", "defects", "new_defects", least=Rank.FULL)):
        return "surveys"
    runs = runs or (has("runs", "hours", "meter", least=Rank.FULL) and not has("assets", "imo", "type", "operator"))
    if runs and not has("equipment", "joints"):
        return "runs"
    if has("equipment", "equipment", least=Rank.FULL) or has("equipment", "rated_a", "peer_group", least=Rank.FULL):
        return "equipment"
    parts = has("equipment", "asset", least=Rank.FULL) and has("equipment", "equipment", least=Rank.WEAK)
    if parts and has("equipment", "joints") and not (dated or has("assets", "imo", "operator", "commissioned")):
        return "equipment"
    if readings and dated:
        return "findings"
    # A log whose count of defects has a title that we do not know must be asked about, not taken for a register.
    register = has("assets", "type", "operator", "voltage", "commissioned")
    counts = has("surveys", "inspected") or (has_unnamed_counts and surely_dated)
    if dated and not register and (counts or not has("assets", "name")):
        return "surveys"
    if has("equipment", "equipment", least=Rank.WEAK) and not has("assets", "name"):
        return "equipment"
    return "assets"
