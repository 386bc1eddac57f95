"""One joint's temperature rise across surveys."""

from reports.charts.style import GREEN, Chart, chart, line, look, points
from reports.fieldwork.defects import Story


def rise_chart(told: Story) -> Chart | None:
    """None where no temperature was recorded."""
    findings = [seen.finding for seen in told.measurements]
    dates = [seen.survey.date for seen in told.measurements]
    series = {
        "Over a like joint": [finding.over_reference for finding in findings],
        "Over the air": [finding.over_ambient for finding in findings],
        "Projected to full load": [finding.grade.rise_at_full_load if finding.grade else None for finding in findings],
    }
    measured = [rise for rises in series.values() for rise in rises if rise is not None]
    if not measured:
        return None
    traces = [
        points(name, dates, rises, *look(number), mode="lines+markers", line={"dash": "dot", "width": 1})
        for number, (name, rises) in enumerate(series.items())
        if any(rise is not None for rise in rises)
    ]
    repairs = [state.repaired_on for state in (told.before, told.state, told.after) if state and state.repaired_on]
    traces += [
        line("Repair", [day] * 2, [0, max(measured)], GREEN, "dash", showlegend=day == repairs[0]) for day in repairs
    ]
    x = {"title": "Survey date", "type": "date", "tickvals": dates, "tickformat": "%Y-%m-%d"}
    return chart(traces, x, {"title": "Temperature rise, °C", "rangemode": "tozero"}, height=300)
