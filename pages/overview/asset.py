"""How is this ship or substation, and what is to be done there?"""

import html

from data.db.store import Store
from data.language.messages import say
from data.operations import surveys
from data.records.access import Right
from pages.overview import asset_parts
from pages.session import current_store
from pages.widgets.condition import link_to_conflict
from pages.widgets.documents import work_list_address
from pages.widgets.heading import show_title
from pages.widgets.links import page_link
from pages.widgets.prose.blocks import show_html, together
from pages.widgets.prose.text import anchor
from pages.widgets.prose.verdicts import show_answer, show_verdict
from pages.widgets.results import show_figures
from pages.widgets.selection import asset_options, assets_or_advice, choose_in_toolbar, current_confidence
from reports.asset import glance
from reports.condition import words
from reports.condition.rules import Condition, condition_of
from reports.subject import Subject
from reports.table import Link, link


def show_actions(store: Store, of: Subject) -> None:
    asset = of.asset
    actions = []
    if store.actor.may(Right.RECORD) and not (asset.closed or asset.archived):
        drafts = [survey for survey in surveys.of_asset(store, asset.id) if survey.status == "draft"]
        actions.append(link(say("Continue the survey") if drafts else say("Start a survey"), "surveys", asset=asset.id))
    if store.actor.may(Right.READ_WORK) and any(survey.itemised for survey in of.surveyed):
        actions.append(Link(f"↓ {say('Work list')}", work_list_address(asset.id)))
    if of.surveyed:
        actions.append(link(say("Evidence"), "evidence", asset=asset.id))
    details = html.escape(" · ".join(glance.details(asset)))
    show_html(f'<div class="tf-actions"><span>{details}</span>{"".join(map(anchor, actions))}</div>')


def show_to_do(condition: Condition) -> None:
    """All that is known against it is in view here, since that is its list of things to do."""
    said = words.verdict(condition)
    if condition.level == "good" or len(said.notes) < 2:
        show_answer(said)
    else:
        show_verdict(said)


def show_first_steps(store: Store, of: Subject) -> None:
    if not store.actor.may(Right.RECORD) or of.asset.closed:
        return
    if store.actor.may(Right.MANAGE):
        page_link(say("List its switchboards and panels"), "registry", view="equipment", asset=of.asset.id)
    page_link(say("Enter its first survey"), "surveys", asset=of.asset.id)
    page_link(say("Or import its old logs"), "files")


store = current_store()
if not asset_options(store, False):
    show_title(say("Asset"))
subject = choose_in_toolbar(store, assets_or_advice(store))
show_title(subject.label)
condition = condition_of(subject, current_confidence())
has_figures = subject.surveyed or subject.urgent_drafts
with together():
    show_actions(store, subject)
    show_to_do(condition)
    link_to_conflict(store, condition)
    if has_figures:
        show_figures(glance.key_figures(condition))
    else:
        show_first_steps(store, subject)
if has_figures:
    asset_parts.show_now(store, condition)
    asset_parts.show_outlook(store, condition)
    asset_parts.show_grid(store, subject)
asset_parts.show_history(store, subject)
