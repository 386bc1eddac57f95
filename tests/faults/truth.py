"""Databases that agree may all be wrong. An exchange may take away only what some user asked to be rid of."""

from contextlib import contextmanager

from data.operations import assets, defects, surveys


def ship_of(store, record):
    """Each database has its own id for a ship."""
    return assets.get(store, record.asset_id).imo


def surveyed_dates(store):
    held = surveys.of_assets(store, assets.directory(store).by_id)
    return {(ship_of(store, survey), survey.date) for survey in held if survey.status == "final"}


def open_defects(store):
    return [(ship_of(store, state), state) for state in defects.states(store, None, True)]


class Wishes:
    """What the users of all databases have asked for."""

    def __init__(self):
        self.dropped_sightings = set()
        self.emptied_dates = set()
        self.repairs = set()
        self.sound_rescans = set()

    def set_aside(self, store, survey, kept=None):
        ship = ship_of(store, survey)
        staying = {finding.joint for finding in kept.findings} if kept and kept.status == "final" else set()
        self.dropped_sightings |= {
            (ship, survey.date, one.place) for one in survey.findings if one.joint not in staying
        }
        self.emptied_dates |= {(ship, survey.date)} - surveyed_dates(store)

    def repaired(self, store, state, day):
        self.repairs.add((ship_of(store, state), state.place, day))

    def found_sound(self, store, state, day):
        self.sound_rescans.add((ship_of(store, state), state.place, day))

    def drop_rescans(self, store, defect, kept):
        hot = [look for look in defect.rescans if not look.sound and look not in kept.rescans]
        self.dropped_sightings |= {(ship_of(store, defect), look.day, look.finding.place) for look in hot}

    def allow_closing(self, ship, state):
        repaired = any(repair[:2] == (ship, state.place) and repair[2] >= state.last_seen for repair in self.repairs)
        return repaired or (ship, state.last_seen, state.place) in self.dropped_sightings

    def was_warned(self, ship, state, stranded):
        """Someone withdrew the finding, perhaps before a later hot re-scan had reached them."""
        named = {(one.asset.imo, one.rescan.day, one.rescan.finding.place) for one in stranded}
        withdrawn = (ship, state.first_seen, state.place) in self.dropped_sightings
        return withdrawn and (ship, state.last_seen, state.place) in named

    @contextmanager
    def nothing_else_is_lost(self, database):
        """Gives a list, for the hot re-scans that the import says are left without a defect."""
        dates_before = surveyed_dates(database.acting_as())
        open_before = open_defects(database.acting_as())
        warned_of = []
        yield warned_of
        assert dates_before - surveyed_dates(database.acting_as()) <= self.emptied_dates
        open_after = open_defects(database.acting_as())
        for ship, state in open_before:
            still_open = any(
                (its_ship, other.place) == (ship, state.place) and other.last_seen >= state.last_seen
                for its_ship, other in open_after
            )
            assert still_open or self.allow_closing(ship, state) or self.was_warned(ship, state, warned_of), state
        self.assert_no_repair_is_overrated(database.acting_as())

    def assert_no_repair_is_overrated(self, store):
        states = defects.states(store, None, False)
        followed = {state.previous_id for state in states}
        for state in states:
            if state.status != "open" and state.defect_id not in followed:
                taken_back = (ship_of(store, state), state.last_seen, state.place) in self.dropped_sightings
                assert state.repaired_on >= state.last_seen or taken_back, state
            if state.status == "verified":
                assert (ship_of(store, state), state.place, state.sound_on) in self.sound_rescans, state
                assert state.sound_on >= state.repaired_on, state
