"""One joint's temperature rise over time, with its repairs and re-scans."""

from collections.abc import Sequence
from datetime import timedelta

from data.language.degrees import degree_unit, shown_rise
from data.language.messages import say, say_as
from data.language.notation import day_pattern
from reports.charts.style import GREY, Chart, chart, line, look, points
from reports.fieldwork.repairs.story import Story


def _shown(rises: Sequence[float | None]) -> list[float | None]:
    return [None if rise is None else shown_rise(rise) for rise in rises]


def rise_chart(told: Story) -> Chart | None:
    """None where no temperature was recorded."""
    readings = told.readings
    findings = [reading.finding for reading in readings]
    days = [reading.day for reading in readings]
    series = {
        say("Over a like joint"): [finding.over_reference for finding in findings],
        say("Over the air"): [finding.over_ambient for finding in findings],
        say("At full load"): [finding.grade.rise_at_full_load if finding.grade else None for finding in findings],
    }
    measured = [rise for rises in series.values() for rise in rises if rise is not None]
    if not measured:
        return None
    traces = [
        points(name, days, _shown(rises), *look(number), mode="lines+markers", line={"dash": "dot", "width": 1})
        for number, (name, rises) in enumerate(series.items())
        if any(rise is not None for rise in rises)
    ]
    if rescans := [reading for reading in readings if reading.is_rescan]:
        rises = [
            one.finding.over_ambient if one.finding.over_reference is None else one.finding.over_reference
            for one in rescans
        ]
        ring = points(
            say_as("the work", "Re-scan"),
            [one.day for one in rescans],
            _shown(rises),
            GREY,
            "circle-open",
            20,
            hoverinfo="skip",
        )
        ring["marker"]["line"] = {"width": 2}
        traces.append(ring)
    repairs = sorted({repair.day for fault in told.at_the_joint for repair in fault.repairs})
    traces += [
        line(
            say_as("the work", "Repair"),
            [day] * 2,
            [0, shown_rise(max(measured))],
            GREY,
            "dash",
            showlegend=day == repairs[0],
        )
        for day in repairs
    ]
    first = min(days + repairs)
    last = max(days + repairs)
    # Over a span of less than some days, Plotly would tick the hours.
    margin = max((last - first) / 20, timedelta(days=4))
    x = {
        "title": "",
        "type": "date",
        "tickformat": day_pattern(),
        "nticks": 6,
        "range": [first - margin, last + margin],
    }
    return chart(
        traces, x, {"title": say("Temperature rise, {unit}", unit=degree_unit()), "rangemode": "tozero"}, height=300
    )
