"""Files tell joints apart by name alone, so a joint that was declared one with another travels under one name."""

from collections import Counter
from collections.abc import Iterable

from data.derived.episodes import Episode
from data.records.fieldwork.finding import Finding


def latest_names(episodes: Iterable[Episode]) -> dict[str, Finding]:
    """For each finding under an earlier name of its joint, by id: the finding that has the latest name."""
    renamed = {}
    for episode in episodes:
        if episode.previous:
            continue
        latest = episode.looks[-1].finding
        looks_a_survey = Counter(seen.survey.id for seen in episode.looks)
        for seen in episode.looks:
            # Two findings of one survey cannot share a name.
            if seen.finding.joint != latest.joint and looks_a_survey[seen.survey.id] == 1:
                renamed[seen.finding.id] = latest
    return renamed
