"""Who is in the example, and what happens to each. Most are healthy."""

from dataclasses import dataclass

from data.example.showcase import boards
from data.example.showcase.boards import Board
from data.example.simulated import Simulation, simulated_asset
from data.records.asset import Asset


@dataclass(frozen=True)
class Scripted:
    """A defect of the last survey. `rise` is over a like joint, and a `failed` repair's re-scan was still hot."""

    board: str
    circuit: str
    component: str
    rise: float
    repaired_after_days: int | None = None
    failed: bool = False


@dataclass(frozen=True)
class Story:
    """`new_defects` are of each yearly survey but the last. `skipped` gives a survey's number, and an area left out."""

    asset: Asset
    boards: tuple[Board, ...]
    new_defects: tuple[int, ...]
    days_since_last: int
    last: tuple[Scripted, ...]
    repair_days: tuple[int, int] = (2, 24)
    skipped: tuple[int, tuple[str, ...]] = (-1, ())
    has_draft: bool = False


def by_counts() -> list[Simulation]:
    trawler = simulated_asset("Ageing Trawler", 900, type="Trawler", limit_rate=0.035)
    return [
        Simulation(trawler, seed=1, rate=0.026, growth=0.17, count=12, days_since_last=20),
        Simulation(_substation("North Substation", 850), seed=5, rate=0.003, growth=-0.12, days_since_last=215),
    ]


def _substation(name: str, joints: int) -> Asset:
    return simulated_asset(name, joints, kind="substation", voltage="110 kV", operator="Simulated Grid")


def itemised() -> list[Story]:
    return [
        Story(
            simulated_asset("Improving Tanker", 1200, type="Tanker"),
            boards.TANKER,
            (16, 18, 12, 10, 7, 6, 4, 3, 3),
            60,
            (
                Scripted("Cargo pump starters", "Cargo pump 2", "Contactor", 9.4, 3),
                Scripted("Galley panel", "Oven", "Breaker terminal", 5.2, 6),
            ),
            repair_days=(1, 9),
        ),
        Story(
            simulated_asset("Steady Ferry", 1500, type="Ferry"),
            boards.FERRY,
            (5, 6, 4, 6, 3, 5, 6, 4),
            340,
            (
                Scripted("Ramp panel", "Stern ramp", "Contactor", 8.1, 9),
                Scripted("Pump starters", "Bilge pump", "Cable lug", 6.3, 12),
                Scripted("MSB feeder section", "Air conditioning", "Breaker terminal", 4.8, 12),
                Scripted("Galley panel", "Range", "Fuse or fuse holder", 7.0, 20),
            ),
            has_draft=True,
        ),
        Story(
            simulated_asset("Steady Coaster", 700, type="Coaster"),
            boards.COASTER,
            (3, 2, 4, 1, 3, 2),
            170,
            (
                Scripted("Windlass panel", "Windlass", "Cable lug", 7.6, 10),
                Scripted("Galley panel", "Cold store", "Breaker terminal", 2.4),
            ),
            skipped=(3, ("Engine room", "Upper deck")),
        ),
        Story(
            simulated_asset("Container Ship", 2600, type="Container ship"),
            boards.CONTAINER_SHIP,
            (24, 20, 15, 14, 10, 9, 7),
            2,
            (
                Scripted("Reefer board, aft", "Bay 26 sockets", "Breaker terminal", 57.0),
                Scripted("Pump starters", "Sea water pump", "Fuse or fuse holder", 11.5),
                Scripted("MSB generator section", "Bus tie", "Busbar joint", 6.2),
                Scripted("Hold fan starters", "Hold 2 fan", "Contactor", 2.6),
            ),
        ),
        Story(
            simulated_asset("Bulk Carrier", 1100, type="Bulk carrier", operator="Simulated Bulk Line"),
            boards.BULK_CARRIER,
            (6, 7, 5, 6, 7, 5),
            130,
            (
                Scripted("Deck crane panels", "Crane 2 hoist", "Cable lug", 13.8),
                Scripted("Deck crane panels", "Hatch covers", "Contactor", 9.1),
                Scripted("Pump starters", "Ballast pump", "Fuse or fuse holder", 6.7),
                Scripted("Windlass panel", "Mooring winch", "Contactor", 8.0, 110),
            ),
            repair_days=(120, 320),
        ),
        Story(
            simulated_asset("Harbour Tug", 420, type="Tug", voltage="400 V"),
            boards.TUG,
            (4, 3, 2, 2, 1),
            38,
            (Scripted("Towing winch panel", "Towing winch", "Cable lug", 12.6, 14, failed=True),),
        ),
        Story(
            simulated_asset("Research Vessel", 900, type="Research vessel", voltage="400 V"),
            boards.COASTER,
            (9, 6, 5, 3, 3, 2),
            285,
            (),
        ),
        Story(
            _substation("Quay Substation", 700),
            boards.SUBSTATION,
            (11, 8, 6, 5, 4, 3, 2, 2),
            12,
            (Scripted("Transformer T1", "High-voltage side", "Bushing", 8.8),),
        ),
    ]
