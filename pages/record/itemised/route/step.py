"""The route, one area at a time."""

import math
from collections.abc import Sequence

import streamlit as st

from data.language.messages import say, say_count
from data.language.text import fold
from data.records.fieldwork.finding import Coverage
from pages.record.itemised.route import bulk
from pages.record.itemised.route.boards import show_boards
from pages.record.itemised.route.new_board import offer_new_board
from pages.record.itemised.worksheet import Worksheet, route_of
from pages.widgets.messages import literal
from pages.widgets.prose.text import show_caption
from pages.widgets.selection import select
from reports.fieldwork.marking import boards_missing_from
from reports.fieldwork.route import Area, areas_of, is_settled, matching, progress_text, where

BOARDS_A_PAGE = 25


def show_route(sheet: Worksheet) -> None:
    route = sheet.survey.coverage
    areas = areas_of(route)
    area = _area_in_hand(areas)
    search_key = f"{sheet.stored.id}:search"
    st.progress(sum(map(is_settled, route)) / len(route), literal(progress_text(route)))
    with st.container():
        _show_newcomers(sheet)
    bulk.for_the_rest(sheet)
    with st.container(horizontal=True, gap="xsmall"):
        for one in areas if len(areas) > 1 else ():
            _area_button(one, one is area and not st.session_state.get(search_key), search_key)
    search = st.text_input(
        say("Find a board"),
        key=search_key,
        live=True,
        placeholder=say("Find a board in any area"),
        label_visibility="collapsed",
        icon=":material/search:",
    ).strip()
    boards = matching(route, search) if search else area.boards
    with st.container():
        if search:
            show_caption(say_count("{count} board matches.", "{count} boards match.", len(boards)))
        elif len(areas) > 1:
            bulk.for_area(sheet, area)
    with st.container(gap="xsmall"):
        show_boards(sheet, _page_of(boards, search or area.name), with_area=bool(search))
    with st.container():
        following = areas[areas.index(area) + 1 :]
        if following and not search:
            label = literal(say("Next area: {area}", area=following[0].title))
            st.button(label, key="next-area", on_click=_go_to, args=(following[0].name, search_key))
    offer_new_board(sheet, area.name)


def _area_in_hand(areas: Sequence[Area]) -> Area:
    """The one in the address, or else the first with work left. It stays in hand once that work is done."""
    wanted = st.query_params.get("area")
    linked = [area for area in areas if wanted is not None and fold(area.name) == fold(wanted)]
    area = (linked or [area for area in areas if not area.done] or areas)[0]
    if len(areas) > 1:
        select(area=area.name)
    return area


def _go_to(area: str, search_key: str) -> None:
    select(area=area)
    st.session_state[search_key] = ""


def _area_button(area: Area, in_hand: bool, search_key: str) -> None:
    done = ":material/block:" if area.skipped == len(area.boards) else ":material/check:"
    st.button(
        literal(area.label),
        key=f"area:{fold(area.name)}",
        type="primary" if in_hand else "secondary",
        icon=done if area.done else None,
        on_click=_go_to,
        args=(area.name, search_key),
    )


def _page_of(boards: Sequence[Coverage], name: str) -> Sequence[Coverage]:
    pages = math.ceil(len(boards) / BOARDS_A_PAGE)
    with st.container():
        number = st.pagination(pages, key=f"boards:{name}:{pages}", max_visible_pages=7) if pages > 1 else 1
    return boards[(number - 1) * BOARDS_A_PAGE :][:BOARDS_A_PAGE]


def _show_newcomers(sheet: Worksheet) -> None:
    """A draft takes them in by itself. A final survey says what was there at the time, so it waits to be told."""
    if not sheet.amending:
        if added := boards_missing_from(sheet.stored, sheet.survey.coverage):
            st.info(literal(say("Registered since, and now on this route: {boards}.", boards=where(added))))
    elif missing := boards_missing_from(sheet.survey, route_of(sheet.store, sheet.asset.id)):
        label = say_count(
            "Add the {count} board registered since", "Add the {count} boards registered since", len(missing)
        )
        if st.button(label):
            sheet.change(coverage=(*sheet.survey.coverage, *missing))
            st.rerun()
