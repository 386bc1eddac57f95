"""What is said of one defect: its verdict, and the tables of its repairs, readings and other faults."""

from data.language import notation
from data.language.manner import joined
from data.language.messages import say
from data.records import clock
from data.records.fieldwork import scheme as scheme_words
from data.records.fieldwork.diagnosis import shown
from data.records.fieldwork.finding import URGENT, Finding
from reports.fieldwork.defects import defect_link, joint_name, rise_text, status_text
from reports.fieldwork.findings import severity_text, temperature_cells, temperature_columns
from reports.fieldwork.grades import shown_grade
from reports.fieldwork.repairs import rescans
from reports.fieldwork.repairs.story import Reading, Story
from reports.table import Column, Table, text_columns
from reports.wording import Tone, Verdict


def _proof(told: Story) -> Finding | None:
    """The reading that verified the repair: of several, the one at the highest load."""
    if told.state.status != "verified" or not told.state.sound_on:
        return None
    ends = told.later[0].state.first_seen if told.later else clock.today()
    sound = [one.finding for one in told.readings if one.finding.found_sound and told.state.sound_on <= one.day <= ends]
    return max(sound, key=lambda finding: finding.load_a or 0, default=None)


def doubts(told: Story) -> list[str]:
    """Why a verified repair may yet be bad."""
    proof = _proof(told)
    if proof is None or told.later:
        return []
    return rescans.load_doubts(proof, told.episode)


def _tone(told: Story) -> Tone:
    newest = told.at_the_joint[-1].state
    if newest.status == "open":
        return "bad" if newest.urgency == URGENT else "caution"
    if newest.awaits_verifying:
        return "caution" if newest.urgency == URGENT else "neutral"
    if told.later:
        return "neutral"
    return "caution" if doubts(told) or newest.sound_at_low_load else "good"


def verdict(told: Story) -> Verdict:
    state = told.state
    status = status_text(state, clock.today())
    last_hot = told.episode.deciding_reading.finding
    grade = last_hot.grade and shown_grade(last_hot.grade, last_hot)
    severity = scheme_words.shown(state.severity)
    if rise_text(state):
        severity = f"{severity} ({rise_text(state)})"
    found_on = told.episode.sightings[0].survey.shown_when
    names = {"defect": state.label, "day": found_on, "severity": severity}
    if state.status == "open":
        lines = [f"{joint_name(state)}: {severity}. {status}"]
        notes = [say("Defect {defect} was found on {day}.", **names)]
        if grade:
            notes[0] += f" {grade.scheme}: {grade.basis or grade.severity}. {grade.action}"
            notes += grade.warnings
    else:
        lines = [f"{joint_name(state)}: {status}", *doubts(told)]
        notes = [say("Defect {defect} was found on {day}. When last hot, it was graded: {severity}.", **names)]
    if told.later:
        again = told.later[-1].state
        lines.append(
            say("This joint was hot again on {day}, as defect {later}.", day=again.first_seen, later=again.label)
        )
    if told.earlier:
        before = told.earlier[-1].state
        notes.append(
            say(
                "This joint had failed before, as defect {earlier}, repaired on {day}.",
                earlier=before.label,
                day=before.repaired_on,
            )
        )
    return Verdict("\n".join(lines), _tone(told), tuple(notes))


def diagnosis_table(told: Story) -> Table:
    said = told.episode.diagnosis
    return Table(
        text_columns(say("Component"), say("Probable cause"), say("Recommended action")),
        [[shown(text) or say("Not recorded") for text in (said.component, said.cause, said.action)]],
    )


def repairs_table(told: Story) -> Table:
    outcomes = [say("Failed: still hot on {day}", day=rescan.day) for rescan in told.failures]
    if told.defect.standing_repair:
        outcomes.append(_standing_outcome(told))
    return Table(
        text_columns(say("Repaired on"), say("By"), say("Work done"), say("Result")),
        [
            (notation.day(repair.day), repair.by or None, repair.work or None, outcome)
            for repair, outcome in zip(told.repairs, outcomes, strict=True)
        ],
    )


def _standing_outcome(told: Story) -> str:
    if told.state.status == "verified":
        return say("Verified on {day}", day=told.state.sound_on)
    if told.later:
        return say("Failed: hot again on {day}", day=told.later[0].state.first_seen)
    return say("Not yet verified")


def _load_text(finding: Finding) -> str | None:
    if finding.load_a is None:
        return None
    if finding.load is None:
        return say("{amperes} A", amperes=notation.number(finding.load_a, ",g"))
    return say(
        "{amperes} A ({share})",
        amperes=notation.number(finding.load_a, ",g"),
        share=notation.number(finding.load, ".0%"),
    )


def _reading_row(reading: Reading) -> tuple[object, ...]:
    finding = reading.finding
    remarks = [severity_text(finding), finding.notes]
    if reading.by:
        remarks.append(say("By {name}", name=reading.by))
    return reading.source, joined("\n", filter(None, remarks)), *temperature_cells(finding), _load_text(finding)


def readings_table(told: Story) -> Table:
    columns = [
        *text_columns(say("Reading"), say("Grade and notes")),
        *temperature_columns(),
        Column(say("Load")),
    ]
    return Table(columns, [_reading_row(reading) for reading in told.readings])


def other_faults_table(told: Story) -> Table:
    today = clock.today()
    states = [fault.state for fault in (*told.earlier, *told.later)]
    return Table(
        text_columns(say("Defect"), say("Found"), say("Severity"), say("Status")),
        [
            (
                defect_link(state),
                notation.day(state.first_seen),
                scheme_words.shown(state.severity),
                status_text(state, today),
            )
            for state in states
        ],
    )
