"""Choices that live in the URL, so that a link opens the same view."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from itertools import islice
from typing import Any

import streamlit as st

from core.interval import DEFAULT_CONFIDENCE
from data.db.cache import cached, once_per_result
from data.db.store import Store
from data.language.messages import say
from data.language.notation import number
from data.operations import assets, histories
from data.records.asset import Asset
from data.records.directory import Directory
from pages.widgets.condition import notices, show_condition
from pages.widgets.entry.fields import shortlist
from pages.widgets.heading import closed_options, toolbar
from pages.widgets.links import page_link
from pages.widgets.prose.text import show_caption
from reports import wording
from reports.condition.rules import condition_of
from reports.fleet.filters import TRAITS, Filter, trait_name, trait_values
from reports.subject import Subject, subject, survey_name

CONFIDENCES = (0.8, DEFAULT_CONFIDENCE, 0.95, 0.99)
_IN_HAND = "asset in hand"
_PICKER_PIXELS = 290
# A first option with such a value stands for all the others.
_CATCH_ALLS = ("all", "any")


def select(**selection: str | None) -> None:
    """Change the URL's selection. None removes a part of it."""
    for name, value in selection.items():
        if value is None:
            st.query_params.pop(name, None)
        elif st.query_params.get(name) != value:
            st.query_params[name] = value


def _as_list(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def _offered(
    key: str, label: str, options: Mapping[str, str], chosen: list[str], take: Callable[[str], None] | None
) -> Mapping[str, str]:
    """“All assets” is no asset: a search does not count it, and never hides it."""
    first = next(iter(options), "")
    if first not in _CATCH_ALLS:
        return shortlist(key, label, options, chosen, take)
    others = dict(options)
    return {first: others.pop(first), **shortlist(key, label, others, chosen, take)}


def _draw_linked_to_url(
    widget: Callable[..., Any], label: str, name: str, options: Mapping[str, str], value: Any, **more: Any
) -> None:
    key = f"choice:{name}"
    take = None if isinstance(value, list) else lambda found: select(**{name: found})
    options = _offered(key, label, options, _as_list(value), take)
    # The browser knows a choice by its label alone, and only setting the value sends it a label that has changed.
    shown = (st.context.url, [options.get(one) for one in _as_list(value)])
    if st.session_state.get(key) != value or st.session_state.get(f"{key}:shown") != shown:
        st.session_state[key] = value
        st.session_state[f"{key}:shown"] = shown

    def changed() -> None:
        chosen = st.session_state[key]
        # An outdated label comes back in place of its option, and is no choice of the user's.
        if all(one in options for one in _as_list(chosen)):
            st.query_params[name] = chosen

    # The browser falls back on the default when it forgets a choice, as on a click on the open page's menu entry.
    if widget in (st.selectbox, st.radio):
        more["index"] = list(options).index(value) if value in options else 0
    else:
        more["default"] = value
    widget(label, list(options), format_func=lambda option: options.get(option, ""), key=key, on_change=changed, **more)


def choose(label: str, name: str, options: Mapping[str, str], default: str | None = None, **more: Any) -> str:
    """One of `options`, which maps the value in the URL to what the user reads."""
    wanted = st.query_params.get(name, "")
    value = wanted if wanted in options else default or next(iter(options))
    _draw_linked_to_url(more.pop("widget", st.selectbox), label, name, options, value, **more)
    return value


def choose_many(label: str, name: str, options: Mapping[str, str], **more: Any) -> list[str]:
    values = [value for value in dict.fromkeys(st.query_params.get_all(name)) if value in options]
    values = values[: more.get("max_selections")]
    _draw_linked_to_url(st.multiselect, label, name, options, values, **more)
    return values


def choose_view(options: Mapping[str, str], name: str = "view") -> str:
    """Like tabs, but only the chosen one is computed."""
    return choose(
        say("View"), name, options, widget=st.segmented_control, required=True, label_visibility="collapsed", wrap=True
    )


def current_confidence() -> float:
    """One setting for intervals and tests. It is carried from page to page, and put into each one's URL."""
    confidence: float = st.session_state.get("confidence", DEFAULT_CONFIDENCE)
    with suppress(ValueError):
        if 0.5 <= (linked := float(st.query_params.get("confidence", "0"))) <= 0.9999:
            confidence = linked
    st.session_state["confidence"] = confidence
    if confidence != DEFAULT_CONFIDENCE:
        select(confidence=str(confidence))
    return confidence


def choose_confidence() -> float:
    confidence = current_confidence()
    options = {str(value): wording.level(value) for value in sorted({*CONFIDENCES, confidence})}
    meaning = say("How often an interval holds the true value. Tests raise a false alarm the rest of the time.")
    return float(choose(say("Confidence"), "confidence", options, str(confidence), help=meaning, width=_PICKER_PIXELS))


@once_per_result
def _all_options(known: Directory) -> dict[str, str]:
    def label(asset: Asset) -> str:
        if asset.archived:
            return say("{asset} (archived)", asset=known.label(asset))
        if asset.closed:
            return say("{asset} (closed)", asset=known.label(asset))
        return known.label(asset)

    return {
        asset.id: label(asset) for asset in sorted(known.by_id.values(), key=lambda one: (one.archived, one.closed))
    }


@cached
def asset_options(store: Store, surveyed_only: bool = False) -> dict[str, str]:
    options = _all_options(assets.directory(store))
    if not surveyed_only:
        return options
    surveyed = histories.recently_surveyed(store)
    return {key: label for key, label in options.items() if key in surveyed}


def _why_another_asset(matches: int) -> str:
    if matches == 0:
        return say(
            "The link's asset cannot be shown, so here is another. There is no such asset, or you have no access to it."
        )
    if matches > 1:
        return say("The link's asset cannot be shown, so here is another. Several have that name.")
    return say("The link's asset cannot be shown, so here is another. It has no final survey yet.")


def asset_in_hand(store: Store, options: Mapping[str, str], rank: int = 0) -> str:
    """The one that the user last looked at, else the most recently surveyed. `rank` 1 gives the next after that."""
    known = assets.directory(store)
    lately = dict.fromkeys([st.session_state.get(_IN_HAND, ""), *islice(histories.recently_surveyed(store), 50)])
    candidates = [key for key in lately if key in options and not known.by_id[key].archived] or list(options)
    return candidates[min(rank, len(candidates) - 1)]


def _linked_asset(store: Store, name: str, options: Mapping[str, str], rank: int) -> str:
    """The asset that the link names, by id, name, IMO number or code; else the one in hand."""
    reference = st.query_params.get(name)
    found = assets.directory(store).candidates(reference) if reference else []
    if len(found) == 1 and found[0].id in options:
        chosen = found[0].id
    else:
        if reference:
            st.warning(_why_another_asset(len(found)))
        chosen = asset_in_hand(store, options, rank)
    select(**{name: chosen})
    if rank == 0:
        st.session_state[_IN_HAND] = chosen
    return chosen


def choose_asset(
    store: Store, options: Mapping[str, str], label: str | None = None, name: str = "asset", rank: int = 0
) -> Subject:
    """With its condition. With no label it stands in the toolbar. `rank` 1 opens on another than the one in hand."""
    if label:
        chosen = subject(store, choose(label, name, options, _linked_asset(store, name, options, rank)))
    else:
        chosen = choose_in_toolbar(store, options, name)
    show_condition(store, chosen, current_confidence())
    return chosen


def _in_toolbar(name: str, options: Mapping[str, str], default: str) -> str:
    with toolbar():
        return choose(say("Asset"), name, options, default, label_visibility="collapsed", width=_PICKER_PIXELS)


def choose_in_toolbar(store: Store, options: Mapping[str, str], name: str = "asset") -> Subject:
    return subject(store, _in_toolbar(name, options, _linked_asset(store, name, options, 0)))


def choose_asset_or_all(store: Store, options: Mapping[str, str]) -> str | None:
    """An asset's id, or None for all, which is the default until the user has looked at one."""
    following = st.session_state.get(_IN_HAND) in options
    if st.query_params.get("asset", "" if following else "all") != "all":
        _linked_asset(store, "asset", options, 0)
    chosen = _in_toolbar("asset", {"all": say("All assets"), **options}, "all")
    if chosen == "all":
        # Or Back, from one asset's defect, would come to that asset's list.
        select(asset="all")
        return None
    show_condition(store, subject(store, chosen), current_confidence())
    return chosen


def choose_assets(store: Store, options: Mapping[str, str], others_label: str, most: int) -> list[Subject]:
    """One asset, and any others beside it."""
    first = choose_asset(store, options)
    with toolbar().popover(say("Add assets")):
        others = choose_many(
            others_label,
            "also",
            options,
            max_selections=most - 1,
            placeholder=say("None"),
            wrap=True,
            width=_PICKER_PIXELS,
        )
    beside = [subject(store, asset_id) for asset_id in others if asset_id != first.asset.id]
    for other in beside:
        if condition_of(other, current_confidence()).level == "urgent":
            show_condition(store, other, current_confidence())
    return [first, *beside]


def assets_or_advice(store: Store, *, surveyed_only: bool = False) -> dict[str, str]:
    """The assets to choose from. With none, says what to do next and ends the page."""
    options = asset_options(store, surveyed_only)
    if not options:
        if asset_options(store, False):
            st.info(say("No asset has a final survey yet."))
            page_link(say("Go to the surveys"), "surveys")
        else:
            st.info(say("There is no asset here yet."))
            page_link(say("Start on the Fleet page"), "")
        st.stop()
    return options


def choose_survey(label: str, name: str, of: Subject, default: int = -1) -> int:
    """The place of a survey in an asset's history."""
    options = {
        survey.when: say(
            "{survey}: {defects} of {joints}",
            survey=survey_name(survey),
            defects=number(survey.defects),
            joints=number(survey.inspected),
        )
        for survey in of.history
    }
    chosen = choose(label, name, options, of.history[default].when)
    return [survey.when for survey in of.history].index(chosen)


def choose_group(store: Store, options: Mapping[str, str]) -> Filter:
    """Some assets, by their traits or one by one. The choice is told on the page, since its controls fold away."""
    labels = {"kind": say("Kind"), "operator": say("Operator"), "voltage": say("Voltage")}
    chosen = {}
    with toolbar().popover(say("Choose assets")):
        for trait in TRAITS:
            values = {"any": say("Any")} | {value: trait_name(trait, value) for value in trait_values(store, trait)}
            value = choose(labels[trait], trait, values, width=_PICKER_PIXELS)
            chosen[trait] = "" if value == "any" else value
        everything = say("All that match the filters")
        members = choose_many(
            say("Only these assets"), "members", options, placeholder=everything, wrap=True, width=_PICKER_PIXELS
        )
    traits = [trait_name(trait, value) for trait, value in chosen.items() if value]
    if told := [*traits, *(options[member] for member in members)]:
        with notices():
            show_caption(say("Only these are shown: {choices}.", choices=wording.listing(told)))
    return Filter(chosen["kind"], chosen["operator"], chosen["voltage"], tuple(members))


def confidence_in_options() -> float:
    with closed_options():
        return choose_confidence()
