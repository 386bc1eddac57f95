from contextlib import closing
from itertools import product

import pypdfium2
import pytest

from data.formats.labels import read_labels
from data.language.errors import Invalid
from data.operations import assets, equipment
from data.records.asset import Asset
from data.records.fieldwork.equipment import Equipment
from reports.printing.labels import labels_pdf

POINTS_A_MM = 72 / 25.4


@pytest.fixture
def tug(store):
    return assets.save(store, Asset(name="Test Tug"))


def cut_out(pdf):
    """What each label shows, in reading order: the ids in its code, and its text without the spaces."""
    labels = []
    with closing(pypdfium2.PdfDocument(pdf)) as document:
        for page in document:
            assert [round(points / POINTS_A_MM) for points in page.get_size()] == [210, 297]
            picture, text = page.render(scale=2 / POINTS_A_MM, grayscale=True).to_pil(), page.get_textpage()
            for top, left in product((10, 100, 190), (10, 105)):
                ids = read_labels(picture.crop([2 * mm for mm in (left, top, left + 95, top + 90)]))
                words = text.get_text_bounded(*(POINTS_A_MM * mm for mm in (left, 207 - top, left + 95, 297 - top)))
                if ids or words:
                    labels.append((ids, "".join(words.split())))
    return labels


def test_120_labels_read_back_in_the_order_of_the_route(store, tug):
    boards = [
        Equipment(asset_id=tug.id, name=f"Q{n}.", area=f"Deck{n % 4}", joints=9, position=200 - n) for n in range(119)
    ]
    boards.insert(0, Equipment(asset_id=tug.id, name="Uncounted", routed=True, position=300))
    left_out = [Equipment(asset_id=tug.id, name="Pump"), Equipment(asset_id=tug.id, name="Old", joints=9, retired=True)]
    equipment.save_many(store, [*boards, *left_out])
    for (ids, text), board in zip(cut_out(labels_pdf(store, tug.id)), reversed(boards), strict=True):
        assert ids == [board.id]
        assert text.startswith(f"{board.name}{board.area}TestTugPhotograph")


def test_any_name_stays_whole_and_on_its_label(store):
    asset = assets.save(store, Asset(name="Ж" * 200, code="#1"))
    names = ["Ш" * 200, "Головний розподільний щит, секція № 2 " * 5, '#read("x") *b* $x$ <a> @r \\ // c', "A\nB"]
    boards = equipment.save_many(store, [Equipment(asset_id=asset.id, name=one, area=one, joints=9) for one in names])
    for (ids, text), board in zip(cut_out(labels_pdf(store, asset.id)), boards, strict=True):
        assert ids == [board.id]
        assert text.startswith("".join(f"{board.name} {board.area} {asset.full_name}".split()))


def test_an_asset_with_no_boards_is_told_so(store, tug):
    equipment.save_many(store, [Equipment(asset_id=tug.id, name="Pump")])
    with pytest.raises(Invalid, match="Test Tug has no boards on its route"):
        labels_pdf(store, tug.id)
