"""Step 2: what we already know.

Each source works out its prior from the URL, and draws its choices only in this step.
"""

from collections.abc import Mapping

import streamlit as st

from core.plans.likelihood import Prior
from data.db.store import Store
from data.language import notation
from data.language.errors import Invalid
from data.language.messages import for_later, say
from data.operations.machines import plans
from pages.analyse.planning.inputs import Inputs, draw, is_timed, linked_text
from pages.widgets.messages import literal
from pages.widgets.prose.text import show_caption
from pages.widgets.selection import asset_options, choose, choose_many, current_confidence
from reports import wording
from reports.plans import priors
from reports.plans.brief import TYPED_PRIOR
from reports.plans.running import progress_of
from reports.subject import subject
from reports.units.groups import peer_groups

# For the choices that can have no options, by their names in the URL.
_NOTHING_TO_PICK = {
    "group": for_later("There is no peer group to take a prior from. Choose another source in step 2."),
    "surveys_of": for_later("There is no surveyed asset to take a prior from. Choose another source in step 2."),
    "earlier": for_later(
        "There is no finished test of this kind to take a prior from. Choose another source in step 2."
    ),
}


class PriorChoice:
    def __init__(self, store: Store, *, shown: bool) -> None:
        self.store = store
        self.shown = shown
        self.timed = is_timed()

    def _pick(self, label: str, name: str, options: Mapping[str, str]) -> str:
        if not options:
            raise Invalid(say(_NOTHING_TO_PICK[name]))
        if self.shown:
            return choose(label, name, options)
        wanted = st.query_params.get(name, "")
        return wanted if wanted in options else next(iter(options))

    def _numbers(self, *names: str) -> list[float]:
        if self.shown:
            draw(*names)
        inputs = Inputs()
        values = [inputs.get(name, needed=True) for name in names]
        inputs.check()
        return values

    def prior(self) -> tuple[Prior | None, str]:
        """The prior, and an account of where it came from."""
        history = {"runs": say("Recorded runs")} if self.timed else {"surveys": say("An asset's surveys")}
        source = self._pick(
            say("Source"),
            "prior",
            {
                "none": say("Nothing: no prior"),
                "typed": say("A prior that I type"),
                **history,
                "test": say("An earlier test"),
            },
        )
        if source == "none":
            return None, ""
        if source == "typed":
            failures, hours_or_passes = self._numbers("prior_failures", "prior_hours" if self.timed else "prior_passes")
            return (failures, hours_or_passes), say(TYPED_PRIOR)
        sources = {"runs": self._from_runs, "surveys": self._from_surveys, "test": self._from_test}
        return sources[source]()

    def _from_runs(self) -> tuple[Prior | None, str]:
        groups = peer_groups(self.store)
        group_key = self._pick(say("Peer group"), "group", {key: one.name for key, one in groups.items()})
        group = groups[group_key]
        members = {unit.equipment.id: unit for unit in group.units}
        member = members.get(
            self._pick(
                say("Runs of"),
                "runs_of",
                {"all": say("The whole group")} | {key: unit.label for key, unit in members.items()},
            )
        )
        units = [member] if member else group.units
        if self.shown and not member and (unlike := priors.unlike_units(self.store, group_key, current_confidence())):
            warning = say(
                "This group is not all alike: {units} differs. Take the runs of the unit under test.",
                units=wording.listing(unlike),
            )
            st.warning(literal(warning))
        modes = sorted({run.mode for unit in units for run in unit.runs if run.mode})
        mode = self._pick(say("Duty mode"), "mode", {"*": say("All modes")} | {mode: mode for mode in modes})
        name = member.label if member else group.name
        if mode == "*":
            return self._from_records(say("Runs of {name}", name=name), priors.of_runs(units, None))
        return self._from_records(say("Runs of {name}, {mode}", name=name, mode=mode), priors.of_runs(units, mode))

    def _from_surveys(self) -> tuple[Prior | None, str]:
        surveyed = subject(self.store, self._pick(say("Surveyed asset"), "surveys_of", asset_options(self.store, True)))
        return self._from_records(say("Surveys of {asset}", asset=surveyed.label), priors.of_surveys(surveyed))

    def _from_records(self, origin: str, records: list[priors.Evidence]) -> tuple[Prior | None, str]:
        [weight] = self._numbers("weight")
        if self.shown:
            outliers = priors.flagged(self.timed, records, current_confidence())
            if outliers:
                warning = say(
                    "Unlike the rest: {records}. They stay in unless you leave them out.",
                    records=wording.listing([one.label for one in outliers]),
                )
                st.warning(literal(warning))
            else:
                show_caption(say("No single record stands out from the rest."))
            if choose_many(
                say("Leave out"),
                "left_out",
                {one.key: one.label for one in (*outliers, *records[:2000])},
                placeholder=say("Nothing"),
            ):
                linked_text("why", say("Reason for leaving them out"))
        return priors.build(
            self.timed, origin, records, st.query_params.get_all("left_out"), st.query_params.get("why", ""), weight
        )

    def _from_test(self) -> tuple[Prior | None, str]:
        tests = {
            saved.id: (saved, progress_of(saved, log))
            for saved, log in plans.listed(self.store)
            if saved.requirement.timed == self.timed
        }
        finished = {key: saved.name for key, (saved, test) in tests.items() if test.decision.action != "continue"}
        saved, test = tests[self._pick(say("Finished test of this kind"), "earlier", finished)]
        [weight] = self._numbers("weight")
        result = test.result(current_confidence())
        prior = priors.discounted(result.posterior, weight) if result else None
        return prior, say(
            "The posterior of “{name}”, with weight {weight}.", name=saved.name, weight=notation.number(weight, "g")
        )
