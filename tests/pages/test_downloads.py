import json
from types import SimpleNamespace

from data.operations import assets
from data.records.access import LOCAL_ADMINISTRATOR, Actor
from data.records.asset import Asset
from data.transfer.exporting import ASSETS_AT_ONCE, stream_rows
from pages.web import downloads


def test_a_download_tells_its_own_user_how_far_it_has_got(store, monkeypatch):
    monkeypatch.setattr(downloads, "database", lambda: store.database)
    assets.save_many(store, [Asset(name=f"Test Barge {number}") for number in range(2 * ASSETS_AT_ONCE)])
    told = []

    def request(actor=LOCAL_ADMINISTRATOR):
        return SimpleNamespace(path_params={"token": offer.token}, state=SimpleNamespace(actor=actor))

    def progress(*actor):
        return json.loads(downloads.progress(request(*actor)).body)

    def make(own_store):
        told.extend((progress(), progress(Actor("other", "admin"))) for _ in stream_rows(own_store, "assets"))
        return b""

    offer = downloads.Offer(LOCAL_ADMINISTRATOR, "assets.csv", make)
    downloads.OFFERS[offer.token] = offer
    downloads.offered(request())
    assert list(dict.fromkeys(told)) == [(0, None), (0.5, None)]
    assert progress() is None
