import numpy as np

from core import compare_histories
from core.homogeneity import apart
from core.progress import listening


def test_setting_outliers_aside_in_batches_names_nearly_the_same_assets(monkeypatch):
    random = np.random.default_rng(3)
    rates = np.where(np.arange(2000) < 100, 0.02, 0.007)
    fleet = [apart.totals(random.poisson(rate * 500, 10), [500] * 10) for rate in rates]
    in_batches = np.array(apart.standing_apart(fleet, 0.1))
    monkeypatch.setattr(apart, "_LARGE_GROUP", len(fleet))
    assert (in_batches != apart.standing_apart(fleet, 0.1)).sum() <= 2
    assert in_batches[:100].sum() >= 95
    assert np.abs(in_batches[100:]).sum() <= 1


def test_a_long_test_tells_its_progress():
    heard = []
    with listening(heard.append):
        compare_histories([[1, 2, 3] * 10] * 60, [[400] * 30] * 60)
    assert heard == sorted(heard)
    assert heard[0] == 0 < 0.5 < heard[-1] < 1
