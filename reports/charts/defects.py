"""One joint's temperature rise over time, with its repairs and re-scans."""

from datetime import timedelta

from data.language.messages import say
from reports.charts.style import GREY, Chart, chart, line, look, points
from reports.fieldwork.repairs.story import Story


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
        points(name, days, rises, *look(number), mode="lines+markers", line={"dash": "dot", "width": 1})
        for number, (name, rises) in enumerate(series.items())
        if any(rise is not None for rise in rises)
    ]
    if rescans := [reading for reading in readings if reading.is_rescan]:
        rises = [
            one.finding.over_ambient if one.finding.over_reference is None else one.finding.over_reference
            for one in rescans
        ]
        ring = points(say("Re-scan"), [one.day for one in rescans], rises, GREY, "circle-open", 20, hoverinfo="skip")
        ring["marker"]["line"] = {"width": 2}
        traces.append(ring)
    repairs = sorted({repair.day for fault in told.at_the_joint for repair in fault.repairs})
    traces += [
        line(say("Repair"), [day] * 2, [0, max(measured)], GREY, "dash", showlegend=day == repairs[0])
        for day in repairs
    ]
    first = min(days + repairs)
    last = max(days + repairs)
    # Over a span of less than some days, Plotly would tick the hours.
    margin = max((last - first) / 20, timedelta(days=4))
    x = {"title": "", "type": "date", "tickformat": "%Y-%m-%d", "nticks": 6, "range": [first - margin, last + margin]}
    return chart(traces, x, {"title": say("Temperature rise, °C"), "rangemode": "tozero"}, height=300)
