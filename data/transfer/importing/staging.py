"""What an import would add, held in memory over what the database already has."""

from collections.abc import Callable, Iterable, Set
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any, TypeVar

from data.db.rows import AnyRecord
from data.db.store import Store
from data.formats.questions import Answers
from data.formats.remarks import Remark, Remarks
from data.formats.tables.row import Row
from data.language.manner import in_english, joined
from data.language.messages import say
from data.language.text import fold, quoted
from data.operations import assets, equipment, schemes, surveys
from data.records.access import Right
from data.records.asset import Asset, compact_imo, imo_problem
from data.records.directory import Directory, ambiguity
from data.records.fieldwork.defect import Repair
from data.records.fieldwork.equipment import Equipment
from data.records.fieldwork.scheme import DEFAULT_SCHEME, Scheme, shown
from data.records.fieldwork.survey import Survey
from data.records.machines.run import Run
from data.transfer.importing.naming import Naming, Unsettled
from data.transfer.importing.repeats import Repeated, quoted_value

Part = TypeVar("Part")


class WrongRow(Exception):
    def __init__(self, *remarks: Remark) -> None:
        self.remarks = remarks


@dataclass
class Additions:
    """The records to save, by id, in the order in which they must be saved."""

    assets: dict[str, Asset] = field(default_factory=dict)
    equipment: dict[str, Equipment] = field(default_factory=dict)
    surveys: dict[str, Survey] = field(default_factory=dict)
    # Stored surveys that gain their findings, and keep their counts.
    itemised: dict[str, Survey] = field(default_factory=dict)
    repairs: dict[str, Repair] = field(default_factory=dict)
    runs: list[Run] = field(default_factory=list)
    unit_names: dict[str, str] = field(default_factory=dict)

    @property
    def count(self) -> int:
        return len(self.assets) + len(self.equipment) + len(self.surveys) + len(self.itemised) + len(self.runs)

    @property
    def asset_ids(self) -> set[str]:
        owned: list[Equipment | Survey | Run] = [
            *self.equipment.values(),
            *self.surveys.values(),
            *self.itemised.values(),
            *self.runs,
        ]
        return {*self.assets, *(record.asset_id for record in owned)}

    def of_assets(self, asset_ids: Set[str]) -> "Additions":
        def theirs(records: dict[str, AnyRecord]) -> dict[str, AnyRecord]:
            return {key: record for key, record in records.items() if record.owner_id in asset_ids}

        return replace(
            self,
            assets=theirs(self.assets),
            equipment=theirs(self.equipment),
            surveys=theirs(self.surveys),
            itemised=theirs(self.itemised),
            runs=[run for run in self.runs if run.asset_id in asset_ids],
        )


class Staging:
    def __init__(self, store: Store) -> None:
        self.store = store
        self.directory = Directory(assets.directory(store).by_id.values())
        self.remarks = Remarks()
        self.additions = Additions()
        # A log names each asset many times. What a name means changes only with the directory.
        self._match = cache(self.directory.match)
        self._claimed: dict[str, tuple[str, str]] = {}
        self._schemes = schemes.available(store)
        self._equipment: dict[str, dict[str, Equipment]] = {}
        self._surveys: dict[str, dict[Any, Survey]] = {}
        self.begin_file(Answers())

    @property
    def assets_looked_at(self) -> set[str]:
        return {*self._equipment, *self._surveys}

    def begin_file(self, answers: Answers) -> None:
        self.answers = answers
        self.naming = Naming(self.directory, answers, self.remarks, may_add=self.store.actor.may(Right.MANAGE))

    def attempt(self, stage: Callable[[Part], object], part: Part) -> None:
        """A row that is wrong, or waits for an answer, is noted and left out."""
        try:
            stage(part)
        except WrongRow as wrong:
            self.remarks.wrong.extend(wrong.remarks)
        except Unsettled:
            pass

    def scheme_in(self, row: Row, usual_id: str) -> Scheme:
        usual = self._schemes.get(usual_id, DEFAULT_SCHEME)
        name = row.values.get("scheme")
        named = next((scheme for scheme in self._schemes.values() if name and fold(scheme.name) == fold(name)), None)
        if name and not named:
            self.remarks.warnings.append(
                row.remark(
                    say(
                        "there is no severity scheme {name} here, so {usual} is used.",
                        name=quoted(name),
                        usual=shown(usual.name),
                    ),
                    "scheme",
                )
            )
        return named or usual

    def equipment_of(self, asset: Asset) -> dict[str, Equipment]:
        """By folded name, stored or staged."""
        if asset.id not in self._equipment:
            stored = equipment.of_assets(self.store, [asset.id]) if asset.revision else []
            self._equipment[asset.id] = {fold(item.name): item for item in stored}
        return self._equipment[asset.id]

    def surveys_of(self, asset: Asset) -> dict[Any, Survey]:
        """Final surveys by date, stored or staged."""
        if asset.id not in self._surveys:
            stored = surveys.of_assets(self.store, [asset.id]) if asset.revision else []
            self._surveys[asset.id] = {survey.date: survey for survey in stored if survey.status == "final"}
        return self._surveys[asset.id]

    def asset_of(self, row: Row, name_field: str = "asset") -> Asset:
        """The asset that a row means.

        An unknown one is returned unstaged, so that a wrong row leaves nothing behind.
        """
        name = row.values.get(name_field, "")
        code = row.values.get("code", "")
        imo = compact_imo(row.values["imo"]) if "imo" in row.values else ""
        if not (name or imo or code):
            name = self.naming.under_heading(row)
            if not name and row.titles.keys().isdisjoint((name_field, "imo", "code")):
                self.remarks.ask(row.question("asset", say("no column or heading names the asset.")))
                raise Unsettled
            if not name:
                raise WrongRow(
                    row.remark(
                        say("no asset is named. Add its name, or say which asset the file is about."), name_field
                    )
                )
        notes = ""
        if imo and (problem := imo_problem(imo)):
            self.remarks.warnings.append(
                row.remark(joined(" ", [problem, say("It is not used as the IMO number.")]), "imo")
            )
            notes = f"IMO number as imported: {imo}"
            imo = ""
        found = self._by_faulty_imo(name, code, notes) if notes else self._match(name, imo, code)
        if not found and name and not (imo or code or notes) and "simulated" not in row.values:
            found = self.naming.meant(row, name, name_field)
        if name_field == "name":
            # In a register, rows of one name that share no mark are two ships.
            found = [
                one
                for one in found
                if self._claimed.get(one.id, (imo, code)) == (imo, code) or _shares_a_mark(one, imo, code)
            ]
        if len(found) > 1 and not (imo or code) and {"imo", "code"} & row.titles.keys():
            found = [one for one in found if not one.marked] or found
        if len(found) > 1:
            raise WrongRow(row.remark(ambiguity(name, found), name_field))
        if found:
            if name and (imo or code) and fold(name) != fold(found[0].name):
                message = say(
                    "{name} is taken to be {asset}, by its IMO number or code.",
                    name=quoted(name),
                    asset=found[0].full_name,
                )
                self.remarks.warnings.append(row.remark(message, name_field))
            if row.values.get("simulated") and not found[0].simulated:
                raise WrongRow(
                    row.remark(
                        say("simulated data cannot be added to {asset}, which is a real asset.", asset=found[0].name),
                        "simulated",
                    )
                )
            self._claimed[found[0].id] = (imo, code)
            return found[0]
        if not name or not self.store.actor.may(Right.MANAGE):
            raise WrongRow(
                row.remark(say("no asset {name} is in your registry.", name=quoted(name or imo or code)), name_field)
            )
        kind: Any = self.naming.kind_of_new(row, name, name_field)
        simulated = row.values.get("simulated", False)
        return Asset(name=name, kind=kind, imo=imo, code=code, simulated=simulated, notes=notes)

    def _by_faulty_imo(self, name: str, code: str, note: str) -> list[Asset]:
        """The asset that an earlier row with this very fault made; else as if the row gave no IMO number."""
        made_earlier = [asset for asset in self.directory.named(name) if note in asset.notes]
        return made_earlier or self.directory.match(name, "", code)

    def keep(self, row: Row, asset: Asset) -> None:
        """Stage the asset if it is new."""
        if asset.id not in self.directory.by_id:
            check(row, asset)
            self.directory.add(asset)
            self._match.cache_clear()
            if "name" not in row.titles:
                self.naming.near.add_spelling(asset)
            self._claimed[asset.id] = (asset.imo, asset.code)
            self.additions.assets[asset.id] = asset

    def complete(self, asset_id: str, **details: Any) -> None:
        """Fill in details of an asset that this import creates."""
        if asset_id in self.additions.assets:
            completed = replace(self.additions.assets[asset_id], **details)
            self.additions.assets[asset_id] = completed
            self.directory.by_id[asset_id] = completed
            self._match.cache_clear()

    def already_present(self, row: Row, stored: Any, given: dict[str, Any], said: Repeated, **names: str) -> None:
        """Note a row that repeats a record. One that contradicts it is wrong, and never overwrites it."""
        conflicts = [
            row.remark(
                say(
                    said.contradicted, given=quoted_value(row, name, value), held=quoted_value(row, name, held), **names
                ),
                name,
            )
            for name, value in given.items()
            if (held := getattr(stored, name)) not in (None, "") and not _same(held, value)
        ]
        if conflicts:
            raise WrongRow(*conflicts)
        unused = [row.titles.get(name, name) for name, value in given.items() if getattr(stored, name) in (None, "")]
        if unused:
            self.remarks.warnings.append(row.remark(say(said.incomplete, columns=joined(", ", unused), **names)))
        self.remarks.present.append(row.remark(say(said.present, **names)))


def _shares_a_mark(asset: Asset, imo: str, code: str) -> bool:
    return bool((imo and asset.imo == imo) or (code and fold(asset.code) == fold(code)))


def _same(held: Any, given: Any) -> bool:
    if isinstance(held, str):
        return fold(held) == fold(given)
    return bool(abs(held - given) <= 1e-9 * abs(held) if isinstance(held, float) else held == given)


def picked(row: Row, names: Iterable[str]) -> dict[str, Any]:
    values = row.values
    return {name: values[name] for name in names if name in values}


# The field that a rule is about, by the words that its message starts with.
_FIELD_OF_RULE = {
    "Survey date": "date",
    "Joints inspected": "inspected",
    "Defects": "defects",
    "New defects": "new_defects",
    "Period": "period_months",
    "Spot temperature": "spot_c",
    "Reference temperature": "reference_c",
    "Rise over a like joint": "rise_over_joint_c",
    "Rise over the air": "rise_over_air_c",
    "Load current": "load_a",
    "Rated current": "rated_a",
    "Load": "load_percent",
    "Calibration date": "calibrated_on",
    "Ambient temperature": "ambient_c",
    "Target reliability": "target_reliability",
    "Survey interval": "survey_interval_months",
}


def check(row: Row, record: Any) -> None:
    """Hold a record to the rules that a form would."""
    if problems := list(record.problems()):
        raise WrongRow(*[_placed(row, record, place, problem) for place, problem in enumerate(problems)])


def _placed(row: Row, record: Any, place: int, problem: str) -> Remark:
    label = in_english(problem).partition(" is ")[0]
    field = _FIELD_OF_RULE.get(label, label.lower().replace(" ", "_"))
    if field.endswith("_c"):
        # A rule speaks in the user's degrees, so it is asked again in the file's.
        with row.in_own_degrees(field):
            problem = list(record.problems())[place]
    return row.remark(problem, field)
