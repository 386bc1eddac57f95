"""Adding, editing and archiving an asset."""

from collections.abc import Callable
from dataclasses import replace

import streamlit as st

from data.db.store import Store
from data.language.messages import say, say_as
from data.language.notation import day_or_year
from data.operations import assets, defects, schemes
from data.records.asset import KINDS, Asset, compact_imo
from data.records.fieldwork import scheme
from pages.widgets.entry.editing import Editing
from pages.widgets.entry.fields import Fields
from pages.widgets.prose.text import show_caption
from pages.widgets.prose.verdicts import show_verdict
from reports.exchange.upheavals import archiving_warning
from reports.names import asset_kind_name
from reports.wording import capitalised


def _asset_fields(store: Store, fields: Fields, asset: Asset) -> Asset:
    first, second, third = st.columns(3)
    with first:
        name = fields.name(say("Name"), asset.name)
    with second:
        kind = fields.choice(say("Kind"), {kind: capitalised(asset_kind_name(kind)) for kind in KINDS}, asset.kind)
    with third:
        joints = fields.value(
            "count", say("Joints"), asset.joints, help=say("Electrical contact connections that a survey covers.")
        )
    typed = {}
    for labels in (
        {"imo": say("IMO number"), "code": say("Your own code"), "type": say("Type")},
        {"operator": say("Operator"), "voltage": say("Voltage")},
    ):
        columns = st.columns(3)
        for column, (field, label) in zip(columns, labels.items(), strict=False):
            with column:
                typed[field] = fields.name(label, getattr(asset, field))
    with columns[2]:
        since = asset.commissioned and day_or_year(asset.commissioned)
        commissioned = fields.value("date", say("Commissioned"), since, placeholder=say("Year or date"))
    first, second, third = st.columns(3, vertical_alignment="bottom")
    with first:
        meaning = say("The share of joints that should be sound. 0.99 allows 10 defects per 1,000 joints.")
        target = fields.value("share", say("Target reliability"), asset.target_reliability, needed=True, help=meaning)
    with second:
        interval = fields.value("months", say("Survey interval, months"), asset.survey_interval_months, needed=True)
    with third:
        meaning = say(
            "New defects per joint a year at which the installation is worn out, such as 0.03. Residual life needs it."
        )
        limit = fields.value("number", say("Limit rate"), asset.limit_rate, help=meaning)
    scheme_id = fields.choice(
        say("Severity scheme"),
        {key: scheme.shown(one.name) for key, one in schemes.available(store).items()},
        asset.scheme_id,
    )
    return replace(
        asset,
        scheme_id=scheme_id,
        name=name,
        kind=kind,
        joints=joints,
        imo=compact_imo(typed["imo"]),
        code=typed["code"],
        type=typed["type"],
        operator=typed["operator"],
        voltage=typed["voltage"],
        commissioned=str(commissioned or ""),
        target_reliability=target,
        survey_interval_months=interval,
        limit_rate=limit,
        notes=fields.notes(say("Notes"), asset.notes),
    )


def _asset_form(store: Store, editing: Editing[Asset], action: str, confirmation: Callable[[str], str]) -> None:
    fields = Fields(editing.key)
    with st.form(editing.key):
        asset = _asset_fields(store, fields, editing.record)
        if st.form_submit_button(action, type="primary"):
            with editing.saving():
                fields.check()
                assets.save(store, asset)
                editing.done(confirmation(asset.name), view="edit", asset=asset.id)
    editing.show_conflict()


def add_asset(store: Store) -> None:
    show_caption(say("Only the name is required. With the joint count, surveys are quicker to enter."))
    editing = Editing("new asset", lambda: Asset(name=""))
    _asset_form(store, editing, say("Add asset"), lambda name: say("{name} added.", name=name))


def edit_asset(store: Store, asset: Asset) -> None:
    editing = Editing(asset.id, lambda: asset)
    _asset_form(store, editing, say("Save changes"), lambda name: say("{name} saved.", name=name))
    with st.expander(say("Close, archive or delete")), editing.saving():
        show_caption(
            say(
                "Close an asset that is sold or no longer surveyed. It stays in every analysis as a historical record, "
                "and no survey of it falls due. "
                "Its open defects stay on the lists, and evidence says that it is closed."
            )
        )
        if st.button(say("Reopen the record") if asset.closed else say("Close the record")):
            assets.set_closed(store, asset, not asset.closed)
            if asset.closed:
                editing.done(say("{name} is reopened.", name=asset.name))
            else:
                editing.done(say("{name} is closed.", name=asset.name))
        show_caption(
            say(
                "An archived asset leaves the Fleet page and keeps its history. "
                "Archiving travels in bundles: the asset is archived in every database that imports yours. "
                "Only an asset with no final survey can be deleted."
            )
        )
        if warning := archiving_warning(asset, defects.states(store, asset.id, True)):
            show_verdict(warning)
        with st.container(horizontal=True):
            switch = st.button(say("Restore from the archive") if asset.archived else say_as("button", "Archive"))
            delete = st.button(say("Delete"))
        if switch:
            assets.set_archived(store, asset, not asset.archived)
            if asset.archived:
                editing.done(say("{name} restored.", name=asset.name))
            else:
                editing.done(say("{name} archived.", name=asset.name))
        if delete:
            assets.delete(store, asset)
            editing.done(say("{name} deleted.", name=asset.name), view=None, asset=None)
