"""The defects of an asset or of the fleet: what is still to be done, worst first."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from data.db.cache import cached
from data.db.store import Store
from data.derived.defect_states import DefectState
from data.language import notation
from data.language.manner import joined
from data.language.messages import say, say_count
from data.language.text import fold
from data.operations import assets, defects, equipment
from data.records import clock
from data.records.fieldwork.finding import URGENT
from data.records.fieldwork.scheme import shown
from reports.fieldwork.defects import defect_link, joint_name, rise_text, status_text
from reports.subject import summaries_in_service
from reports.table import RowsOnDemand, Table, asset_link, text_columns
from reports.wording import Verdict

# Of a whole fleet's closed defects, only the latest are loaded.
MOST_RECENT = 2000
MOST_NAMED = 6


@dataclass(frozen=True)
class Line:
    state: DefectState
    asset: str
    area: str

    def matches(self, words: str) -> bool:
        text = fold(f"{self.state.label} {self.asset} {self.area} {joint_name(self.state)}")
        return all(word in text for word in fold(words).split())


@dataclass(frozen=True)
class Listing:
    """Each part runs from the worst, but `closed` from the latest."""

    to_repair: list[Line]
    to_verify: list[Line]
    closed: list[Line]
    of_several_assets: bool

    @property
    def to_do(self) -> list[Line]:
        return [*self.to_repair, *self.to_verify]

    @property
    def everything(self) -> list[Line]:
        return [*self.to_do, *self.closed]


def _worst_first(line: Line) -> tuple[object, ...]:
    state = line.state
    rise = state.over_ambient if state.over_reference is None else state.over_reference
    return -state.precedence, -(rise or 0), state.due_on, state.label


@cached
def listing(store: Store, asset_id: str | None) -> Listing:
    if asset_id:
        states = defects.states(store, asset_id, False)
    else:
        unsettled = (state for summary in summaries_in_service(store) for state in summary.unsettled)
        states = list({state.defect_id: state for state in (*defects.latest(store, MOST_RECENT), *unsettled)}.values())
    known = assets.directory(store)
    names = {key: known.label(known.by_id[key]) for key in {state.asset_id for state in states}}
    areas = {item.id: item.area for item in equipment.of_assets(store, names)}
    lines = [Line(state, names[state.asset_id], areas.get(state.equipment_id, "")) for state in states]
    superseded = {state.previous_id for state in states}

    def to_verify(state: DefectState) -> bool:
        return state.awaits_verifying or (state.needs_a_better_look and state.defect_id not in superseded)

    closed = [line for line in lines if line.state.status != "open" and not to_verify(line.state)]
    return Listing(
        sorted((line for line in lines if line.state.status == "open"), key=_worst_first),
        sorted((line for line in lines if to_verify(line.state)), key=_worst_first),
        sorted(closed, key=lambda line: line.state.first_seen, reverse=True),
        asset_id is None,
    )


def table(lines: Sequence[Line], with_assets: bool) -> Table:
    today = clock.today()

    def row(line: Line) -> tuple[object, ...]:
        state = line.state
        about = (
            "\n".join(filter(None, (joint_name(state), line.area))),
            joined("\n", filter(None, (shown(state.severity), rise_text(state)))),
            status_text(state, today),
        )
        return (
            (defect_link(state), asset_link(line.asset, state.asset_id), *about)
            if with_assets
            else (defect_link(state), *about)
        )

    titles = [say("Defect"), say("Joint and area"), say("Severity and rise"), say("Status")]
    if with_assets:
        titles.insert(1, say("Asset"))
    return Table(text_columns(*titles), RowsOnDemand(lines, row))


def cut_short_text(found: Listing) -> str | None:
    if not found.of_several_assets or len(found.everything) < MOST_RECENT:
        return None
    return say(
        "Closed defects are listed only among the {most} latest found. Choose an asset to see all of its defects.",
        most=notation.number(MOST_RECENT),
    )


def verdict(found: Listing) -> Verdict:
    urgent = [line for line in found.to_repair if line.state.urgency == URGENT]
    unproven = [line for line in found.to_verify if line.state.urgency == URGENT]
    said = list(counts(found))
    if urgent:
        lead = say_count("{count} joint needs repair at once:", "{count} joints need repair at once:", len(urgent))
        if unproven:
            said.append(
                say_count(
                    "Re-scan first the {count} that was in the worst band.",
                    "Re-scan first the {count} that were in the worst band.",
                    len(unproven),
                )
            )
        return Verdict(_naming(lead, urgent, found), "bad", (" ".join(said),))
    if unproven:
        lead = say_count(
            "{count} repair of a joint in the worst band is not yet verified. Re-scan it:",
            "{count} repairs of joints in the worst band are not yet verified. Re-scan them:",
            len(unproven),
        )
        return Verdict(_naming(lead, unproven, found), "caution", (" ".join(said),))
    if found.to_do:
        return Verdict(" ".join(said), "caution" if _late(found) else "neutral")
    return _nothing_to_do(found)


def _late(found: Listing) -> int:
    today = clock.today()
    return sum(line.state.due_on < today for line in found.to_repair)


def counts(found: Listing) -> Iterator[str]:
    if found.to_repair:
        yield say_count("{count} defect is open.", "{count} defects are open.", len(found.to_repair))
    else:
        yield say("No defect is open.")
    if late := _late(found):
        yield say_count("{count} is past its due date.", "{count} are past their due dates.", late)
    if found.to_verify:
        yield say_count("{count} repair awaits a re-scan.", "{count} repairs await a re-scan.", len(found.to_verify))


def _naming(lead: str, lines: Sequence[Line], found: Listing) -> str:
    names = []
    for line in lines[:MOST_NAMED]:
        name = f"{joint_name(line.state)} ({rise_text(line.state) or shown(line.state.severity)})"
        names.append(f"{line.asset}: {name}" if found.of_several_assets else name)
    if more := len(lines[MOST_NAMED:]):
        names.append(say_count("The list has {count} more.", "The list has {count} more.", more))
    return "\n".join([lead, *names])


def _nothing_to_do(found: Listing) -> Verdict:
    if not found.closed:
        return Verdict(
            say("No hot joint is listed here. Only an itemised survey names its defects: one by counts does not.")
        )
    text = say("No defect is open, and no repair awaits a re-scan.")
    superseded = {line.state.previous_id for line in found.closed}
    if unsure := sum(line.state.sound_at_low_load and line.state.defect_id not in superseded for line in found.closed):
        caveat = say_count(
            "{count} repair was verified at a load too low to be sure. It is listed under All.",
            "{count} repairs were verified at a load too low to be sure. They are listed under All.",
            unsure,
        )
        return Verdict(text, "neutral", (caveat,))
    return Verdict(text, "good")
