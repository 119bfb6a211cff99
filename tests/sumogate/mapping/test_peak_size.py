import pytest

from sumogate.mapping import peak_size
from sumogate.mapping.drain_check import LightRun
from sumogate.mapping.peak_size import Trial, size_peak


@pytest.mark.parametrize("guess", [700, 850, 1000, 1200, 1500])
@pytest.mark.parametrize("empties_below", [1150, 950])
def test_the_search_never_chooses_a_peak_that_does_not_clear(monkeypatch, guess, empties_below):
    def city(_, veh_h, __):
        """Its centre overloads above 1,000 veh/h."""
        return Trial(veh_h, 500 / veh_h, 0.3, 3000 if veh_h < empties_below else None)

    monkeypatch.setattr(peak_size, "_try_peak", city)
    monkeypatch.setattr(peak_size, "_capacity", lambda *_: guess / peak_size._OVER_CAPACITY)
    chosen, _ = size_peak(None, LightRun(100, [], []), lambda _: None)
    assert 0.8 * empties_below < chosen.veh_h < empties_below
    assert chosen.overloaded == (empties_below > 1000)
