"""The switchboards of simulated ships and substations, and the circuits in them."""

from dataclasses import dataclass

from data.records.asset import Asset
from data.records.fieldwork.equipment import Equipment


@dataclass(frozen=True)
class Board:
    """`size` weighs its share of the asset's joints. Nobody has counted those of a board of size 0."""

    name: str
    area: str
    type: str
    size: float
    rated_a: float

    @property
    def circuits(self) -> tuple[str, ...]:
        return _CIRCUITS[self.name]


# By type of board: how prone its joints are to run hot, and the parts that do.
PRONENESS = {"Switchboard": 0.7, "Starter panel": 1.4, "Distribution board": 0.6, "Deck machinery panel": 2.6}
COMPONENTS = {
    "Switchboard": ("Breaker terminal", "Breaker terminal", "Busbar joint", "Cable lug"),
    "Starter panel": ("Contactor", "Contactor", "Fuse or fuse holder", "Cable lug"),
    "Distribution board": ("Breaker terminal", "Fuse or fuse holder"),
    "Deck machinery panel": ("Contactor", "Cable lug", "Fuse or fuse holder"),
    "Outdoor bay": ("Bushing",),
    "Indoor switchgear": ("Busbar joint", "Breaker terminal", "Cable lug"),
}
_CIRCUITS = {
    "MSB generator section": ("Generator 1", "Generator 2", "Bus tie", "Shore supply"),
    "MSB feeder section": ("Steering gear", "Fire pump", "Lighting transformer", "Air conditioning", "Workshop"),
    "Pump starters": ("Sea water pump", "Fresh water pump", "Lube oil pump", "Bilge pump", "Ballast pump"),
    "Fan and compressor starters": ("Supply fan", "Exhaust fan", "Air compressor", "Purifier"),
    "Emergency switchboard": ("Emergency generator", "Emergency fire pump", "Battery charger"),
    "Windlass panel": ("Windlass", "Mooring winch", "Capstan"),
    "Galley panel": ("Range", "Oven", "Dishwasher", "Cold store"),
    "Towing winch panel": ("Towing winch", "Towing pins", "Capstan"),
    "Deck lighting panel": ("Floodlights", "Navigation lights"),
    "Cargo pump starters": ("Cargo pump 1", "Cargo pump 2", "Stripping pump", "Inert gas fan"),
    "Bow thruster starter": ("Thruster motor", "Hydraulic pump"),
    "Ramp panel": ("Stern ramp", "Bow door", "Deck fans"),
    "Deck crane panels": ("Crane 1 hoist", "Crane 2 hoist", "Crane 3 hoist", "Hatch covers"),
    "Reefer board, fore": ("Bay 2 sockets", "Bay 6 sockets", "Bay 10 sockets"),
    "Reefer board, aft": ("Bay 22 sockets", "Bay 26 sockets", "Bay 30 sockets"),
    "Hold fan starters": ("Hold 1 fan", "Hold 2 fan", "Hold 3 fan"),
    "Line bay 1": ("Line breaker", "Current transformer", "Surge arrester"),
    "Line bay 2": ("Line breaker", "Current transformer", "Surge arrester"),
    "Transformer T1": ("High-voltage side", "Low-voltage side"),
    "Switchgear, section A": ("Incomer A", "Crane feeder", "Cold store feeder", "Bus coupler"),
    "Switchgear, section B": ("Incomer B", "Shore power feeder", "Workshop feeder"),
    "Station service board": ("Battery charger", "Heating", "Yard lighting"),
}

_EVERY_SHIP = (
    Board("MSB generator section", "Engine control room", "Switchboard", 3, 1000),
    Board("MSB feeder section", "Engine control room", "Switchboard", 6, 400),
    Board("Pump starters", "Engine room", "Starter panel", 4, 100),
    Board("Fan and compressor starters", "Engine room", "Starter panel", 3, 63),
    Board("Emergency switchboard", "Upper deck", "Switchboard", 2, 250),
    Board("Windlass panel", "Upper deck", "Deck machinery panel", 1.5, 160),
    Board("Galley panel", "Accommodation", "Distribution board", 1.5, 63),
)
TUG = (
    *_EVERY_SHIP[:3],
    Board("Towing winch panel", "Upper deck", "Deck machinery panel", 2, 160),
)
COASTER = (
    *_EVERY_SHIP,
    Board("Deck lighting panel", "Accommodation", "Distribution board", 0, 32),
)
TANKER = (
    *COASTER,
    Board("Cargo pump starters", "Cargo control room", "Starter panel", 4, 250),
)
FERRY = (
    *_EVERY_SHIP,
    Board("Bow thruster starter", "Car deck", "Starter panel", 2, 630),
    Board("Ramp panel", "Car deck", "Deck machinery panel", 2, 100),
)
BULK_CARRIER = (
    *_EVERY_SHIP,
    Board("Deck crane panels", "Upper deck", "Deck machinery panel", 4, 250),
)
CONTAINER_SHIP = (
    *_EVERY_SHIP,
    Board("Reefer board, fore", "Cargo holds", "Distribution board", 5, 250),
    Board("Reefer board, aft", "Cargo holds", "Distribution board", 5, 250),
    Board("Hold fan starters", "Cargo holds", "Starter panel", 3, 63),
)
SUBSTATION = (
    Board("Line bay 1", "110 kV yard", "Outdoor bay", 2, 630),
    Board("Line bay 2", "110 kV yard", "Outdoor bay", 2, 630),
    Board("Transformer T1", "110 kV yard", "Outdoor bay", 1, 400),
    Board("Switchgear, section A", "10 kV switchroom", "Indoor switchgear", 4, 1000),
    Board("Switchgear, section B", "10 kV switchroom", "Indoor switchgear", 4, 1000),
    Board("Station service board", "Control building", "Distribution board", 2, 100),
)


def equipment_of(asset: Asset, boards: tuple[Board, ...]) -> list[Equipment]:
    """They share the asset's joints. Those of distribution boards are estimates."""
    sizes = sum(board.size for board in boards)
    joints = [round((asset.joints or 0) * board.size / sizes) for board in boards]
    joints[0] += (asset.joints or 0) - sum(joints)
    return [
        Equipment(
            asset_id=asset.id,
            name=board.name,
            area=board.area,
            type=board.type,
            joints=count or None,
            joints_estimated=bool(count) and board.type == "Distribution board",
            routed=not count,
            rated_a=float(board.rated_a),
        )
        for board, count in zip(boards, joints, strict=True)
    ]
