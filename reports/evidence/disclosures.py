"""What an underwriter would want to know, and an owner might leave out. None of it can be switched off."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from data.derived.figures import Figures
from data.language.degrees import temperature
from data.language.manner import in_english, joined
from data.language.messages import for_later, say, say_count
from data.language.notation import day, day_or_year, number
from data.records import reasons
from data.records.access import actor_name
from data.records.clock import years_between
from data.records.fieldwork.finding import Coverage, Finding
from data.records.fieldwork.history import in_order
from data.records.fieldwork.scheme import shown
from data.records.fieldwork.survey import CALIBRATION_MONTHS, Survey
from reports import wording
from reports.evidence.dossier import Settings
from reports.evidence.facts.punctuality import GRACE_MONTHS
from reports.evidence.parts.changes import shown_change
from reports.evidence.review import AssetReview
from reports.fieldwork.findings import dropped_defects, joints_text, low_load_text
from reports.insurance import claims
from reports.names import action_name
from reports.pictures.attention import left_unrecorded, ruled_out_text
from reports.pictures.provenance import doubts, rescan_doubts
from reports.subject import partial_text, uncounted_text

LATE_ENTRY_DAYS = 30


@dataclass(frozen=True)
class Disclosure:
    """`day` is its survey's, where `text` does not give it. `count` is how many defects or surveys it tells of."""

    topic: str
    text: str
    survey_id: str | None = None
    day: str | None = None
    count: int = 1

    @property
    def key(self) -> str:
        """Its topic in English, since a translation may give two topics one name."""
        return in_english(self.topic)

    @property
    def detail(self) -> str:
        return f"{day_or_year(self.day)}: {self.text}" if self.day else self.text


def disclosures(one: AssetReview, settings: Settings) -> list[Disclosure]:
    """One for each case, with those of a topic together."""
    found = [
        *_standing(one),
        *(item for survey in one.surveys for item in _left_hot(one, survey)),
        *_gaps(one, settings),
        *_revisions(one),
        *_repairs(one),
        *_of_rescans(one),
        *(item for pair in zip(one.surveys, one.subject.surveyed, strict=True) for item in _of_route(*pair)),
        *(item for survey in one.surveys for item in _of_survey(one, survey)),
        *(item for survey in one.surveys for item in _of_pictures(one, survey)),
    ]
    topics = list(dict.fromkeys(item.key for item in found))
    return sorted(found, key=lambda item: topics.index(item.key))


def _standing(one: AssetReview) -> Iterator[Disclosure]:
    if one.records.asset.simulated:
        yield Disclosure(say("Simulated data"), say("These records are made up. They are evidence of nothing."))
    if one.records.asset.closed:
        yield Disclosure(say("Closed record"), say("The owner has closed this asset's record, and plans no survey."))
    for warning in claims.warnings(one.risk) if one.risk else ():
        yield Disclosure(say("Choice of surveys"), warning)
    if earlier := len(in_order(one.records.surveys)) - len(one.surveys):
        detail = say_count(
            "{count} survey lies before this period. It is in the embedded records.",
            "{count} surveys lie before this period. They are in the embedded records.",
            earlier,
        )
        yield Disclosure(say("Earlier surveys"), detail)
    if later := one.records.later_surveys:
        detail = say_count(
            "{count} final survey was made after this period, and is left out. Ask for a report up to today.",
            "{count} final surveys were made after this period, and are left out. Ask for a report up to today.",
            later,
        )
        yield Disclosure(say("Later surveys"), detail)


def _gaps(one: AssetReview, settings: Settings) -> Iterator[Disclosure]:
    allowed = one.records.asset.survey_interval_months
    stops = [(survey.date, survey.shown_when) for survey in in_order(one.records.surveys)]
    if not stops:
        stops.append((settings.start, day(settings.start)))
    elif (months := 12 * years_between(settings.start, stops[0][0])) > allowed + GRACE_MONTHS:
        detail = say_count(
            "Its first survey was on {day}, {count} month into the period.",
            "Its first survey was on {day}, {count} months into the period.",
            round(months),
            day=stops[0][1],
        )
        yield Disclosure(say("Records begin later"), detail)
    for (earlier, since), (later, until) in pairwise([*stops, (settings.end, day(settings.end))]):
        if later >= settings.start and (months := 12 * years_between(earlier, later)) > allowed + GRACE_MONTHS:
            detail = say_count(
                "No survey for {count} month, from {since} to {until}. The policy is every {allowed}.",
                "No survey for {count} months, from {since} to {until}. The policy is every {allowed}.",
                round(months),
                since=since,
                until=until,
                allowed=number(allowed, "g"),
            )
            yield Disclosure(say("Gap"), detail)


def _revisions(one: AssetReview) -> Iterator[Disclosure]:
    surveys = {survey.id: survey for survey in one.records.surveys}
    last_events = {event.survey_id: event for event in one.records.events if event.action == "voided"}
    for event in one.records.events:
        if event.action == "finalised":
            continue
        survey = surveys.get(event.survey_id)
        sentences = [
            say(
                "Survey of {survey}, by {actor} on {day}. Reason: “{reason}”.",
                survey=day_or_year(event.survey),
                actor=actor_name(event.actor),
                day=event.at.date(),
                reason=reasons.shown(event.reason),
            )
        ]
        topic = wording.capitalised(action_name(event.action))
        if survey and survey.replaced_by_id in surveys and event is last_events.get(survey.id):
            kept = surveys[str(survey.replaced_by_id)]
            topic = say("Conflict settled") if kept.date == survey.date else say("Joined")
            sentences += _outcome(survey, kept, one)
        elif event.action == "settled":
            topic = say("Conflict settled")
            sentences.append(say("It had been changed differently in two databases, and one version was kept."))
        # A join's changes are the other entry's whole route, and its outcome is told with that entry.
        if event.action not in ("voided", "joined") and event.changed:
            sentences.append(joined("", [shown_change(event.changed), "."]))
        yield Disclosure(topic, joined(" ", sentences), event.survey_id)


def _outcome(voided: Survey, kept: Survey, one: AssetReview) -> list[str]:
    """What became of an entry that gave way to another, with each defect that was lost by it."""
    if kept.date != voided.date:
        sentences = [say("It was joined to the survey of {day}, as one round.", day=kept.shown_when)]
    elif any(event.survey_id == kept.id and event.action == "joined" for event in one.records.events):
        sentences = [say("It was entered twice, and the entries were joined into one survey.")]
    else:
        sentences = [say("It was entered twice, and one entry was set aside.")]
    sentences.append(
        say(
            "Defective joints: {defects} of {joints} in this entry, "
            "and {kept} of {kept_joints} in the survey that stands.",
            defects=wording.whole(voided.counts[1]),
            joints=wording.whole(voided.counts[0]),
            kept=wording.whole(kept.counts[1]),
            kept_joints=wording.whole(kept.counts[0]),
        )
    )
    if lost := dropped_defects(voided, kept):
        sentences.append(say("These defects no longer count: {defects}.", defects=joined("; ", lost)))
    return sentences


def _repairs(one: AssetReview) -> Iterator[Disclosure]:
    states = [state for state, _ in one.defects]
    for topic, message, chosen in (
        (
            say("Repaired late"),
            for_later("Repaired after the due date, by number: {defects}."),
            [state for state in states if state.repaired_late],
        ),
        (
            say("Repair not verified"),
            for_later("Not looked at since the repair, by number: {defects}."),
            [state for state in states if state.awaits_verifying],
        ),
        (
            say("Repair failed"),
            for_later("Found hot again after a repair, by number: {defects}."),
            [state for state in states if state.failed_repairs or state.status == "failed again"],
        ),
        (
            say("Verified at low load"),
            for_later("Checked at too low a load to be sure, by number: {defects}."),
            [state for state in states if state.status == "verified" and state.sound_at_low_load],
        ),
        (
            say("Verified by a scan of the board"),
            for_later("Counted as verified with no record of the joint itself, by number: {defects}."),
            [state for state in states if state.sound_by == "board scan"],
        ),
    ):
        if chosen:
            numbers = wording.listing([state.label for state in chosen], len(chosen))
            yield Disclosure(topic, say(message, defects=numbers), count=len(chosen))
    labels = {defect.id: defect.label for defect in one.records.defects}
    for defect in one.records.defects:
        if other := labels.get(defect.same_joint_as_id or ""):
            detail = say(
                "Defects {defect} and {other} had different names, and were declared one joint. Reason: “{reason}”.",
                defect=defect.label,
                other=other,
                reason=reasons.shown(defect.same_joint_reason),
            )
            yield Disclosure(say("Declared one joint"), detail)


def _of_route(survey: Survey, line: Figures) -> Iterator[Disclosure]:
    def disclosed(topic: str, detail: str) -> Disclosure:
        return Disclosure(topic, detail, survey.id, survey.when)

    if line.partial:
        yield Disclosure(say("Partial survey"), partial_text(line), survey.id)
    skipped: defaultdict[str, list[Coverage]] = defaultdict(list)
    for item in survey.coverage:
        if not item.scanned:
            skipped[item.reason].append(item)
    for reason, items in skipped.items():
        names = wording.listing([joined("", [item.name, " (", joints_text(item), ")"]) for item in items], len(items))
        yield disclosed(
            say("Not scanned"), say("{equipment}. Reason: “{reason}”.", equipment=names, reason=reasons.shown(reason))
        )
    if line.uncounted_items:
        yield disclosed(say("No joint count"), uncounted_text(line))
    if estimated := sum(item.joints for item in survey.scanned if item.estimated):
        detail = say_count(
            "Of the {count} joint inspected, {estimated} is an estimate. Too high an estimate flatters R*.",
            "Of the {count} joints inspected, {estimated} are estimates. Too high an estimate flatters R*.",
            line.inspected,
            estimated=wording.whole(estimated),
        )
        yield disclosed(say("Estimated joints"), detail)


def _left_hot(one: AssetReview, survey: Survey) -> Iterator[Disclosure]:
    for said in left_unrecorded(survey, one.records.surveys):
        yield Disclosure(
            say("Hot picture not on record"), joined(" ", [said.text, joined("; ", said.notes)]), survey.id, survey.when
        )
    if ruled_out := ruled_out_text(survey):
        yield Disclosure(say("Hot spot marked as no joint"), ruled_out, survey.id, survey.when)


def _of_rescans(one: AssetReview) -> Iterator[Disclosure]:
    for state, episode in one.defects:
        for rescan in episode.rescans:
            if settings := _settings_set(rescan.finding):
                text = say("Re-scan of defect {defect}: {settings}", defect=state.label, settings=settings)
                yield Disclosure(say("Camera's settings overridden"), text)
            for doubt in rescan_doubts(rescan.finding.pictures, rescan.day, rescan.repair.day, one.records.surveys):
                text = say("Defect {defect}: {doubt}", defect=state.label, doubt=doubt.text)
                yield Disclosure(say("Re-scan with an old or misdated picture"), text)


def _of_pictures(one: AssetReview, survey: Survey) -> Iterator[Disclosure]:
    earlier = [other for other in in_order(one.records.surveys) if other.date < survey.date]
    elsewhere = {picture.sha256 for picture in survey.pictures if picture.on_another_asset}
    for doubt in doubts(survey, survey.all_pictures, earlier, elsewhere):
        yield Disclosure(doubt.topic, doubt.text, survey.id, survey.when)
    for finding in survey.findings:
        if settings := _settings_set(finding):
            joint = f"{survey.equipment_name(finding)}, {finding.place}"
            yield Disclosure(
                say("Camera's settings overridden"), joined(": ", [joint, settings]), survey.id, survey.when
            )


def _settings_set(finding: Finding) -> str:
    """They move a reading, in either direction."""
    said = []
    for picture in finding.pictures:
        if picture.emissivity is not None:
            said.append(say("The engineer set the emissivity to {value}.", value=number(picture.emissivity, "g")))
        if picture.reflected_c is not None:
            said.append(
                say(
                    "The engineer set the reflected temperature to {value}.",
                    value=temperature(picture.reflected_c, "g"),
                )
            )
    return joined(" ", dict.fromkeys(said))


def _of_survey(one: AssetReview, survey: Survey) -> Iterator[Disclosure]:
    def disclosed(topic: str, detail: str) -> Disclosure:
        return Disclosure(topic, detail, survey.id, survey.when)

    if low_load := low_load_text(survey, one.records.low_load_percent):
        yield disclosed(say("Low load"), low_load)
    if survey.load_percent is None:
        if all(finding.load is None for finding in survey.findings):
            detail = say("It cannot be told whether the load was enough to show defects.")
        else:
            detail = say("Loads were noted only at findings, so the rest may have had too little to show defects.")
        yield disclosed(say("Load not recorded"), detail)
    if survey.calibrated_on is None:
        yield disclosed(say("Calibration not recorded"), say("The camera's calibration date is unknown."))
    elif survey.calibration_lapsed:
        detail = say_count(
            "The camera was calibrated on {day}, not in the {count} month before.",
            "The camera was calibrated on {day}, not in the {count} months before.",
            CALIBRATION_MONTHS,
            day=survey.calibrated_on,
        )
        yield disclosed(say("Lapsed calibration"), detail)
    for finding in survey.findings:
        if finding.observation and finding.grade and finding.grade.urgency:
            detail = say(
                "{equipment}, {place} grades as “{severity}”, but was marked an observation.",
                equipment=survey.equipment_name(finding),
                place=finding.place,
                severity=shown(finding.grade.severity),
            )
            yield disclosed(say("Not counted"), detail)
    entered = min(
        (event.at.date() for event in one.records.events if event.survey_id == survey.id), default=survey.date
    )
    if (entered - survey.last_day).days > LATE_ENTRY_DAYS:
        detail = say_count(
            "Recorded as final on {day}, over {count} day later.",
            "Recorded as final on {day}, over {count} days later.",
            LATE_ENTRY_DAYS,
            day=entered,
        )
        yield disclosed(say("Entered late"), detail)
