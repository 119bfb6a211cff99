import pandas as pd
import pytest

from sumogate.experiments.ranking import answer
from sumogate.experiments.verdict import Arm, relative_change, with_interval

JAMS = [5200, 1500, 4900, 1700, 2600]


def arms(cut_off="", **tts):
    tables = {
        name: pd.DataFrame({"tts_veh_h": own, "seed": range(len(own)), "cut_off": name == cut_off})
        for name, own in tts.items()
    }
    baseline = next(iter(tables.values()))
    return [Arm(name, own, None if own is baseline else baseline) for name, own in tables.items()]


def test_a_clear_winner_comes_first():
    first, *rest = answer(arms(none=JAMS, pi=[760, 750, 770, 740, 780], mgc=[700] * 5))
    assert first == "mgc has the lowest total time spent: 700 veh·h over 5 seeds."
    assert [line.endswith("a clear difference.") for line in rest] == [True, True]


def test_controllers_that_the_seeds_cannot_tell_apart_share_the_first_line():
    first, *_, last = answer(arms(none=JAMS, pi=[760, 680, 770, 650, 720], mgc=[700] * 5))
    assert first == (
        "mgc and pi save 77 to 78 % of the total time spent against none, but these 5 seeds "
        "cannot tell them apart."
    )
    assert last.endswith("may be chance. About 81 seeds would tell a difference of this size.")


def test_a_gain_that_may_be_chance_is_not_announced():
    first, _, last = answer(arms(none=[100, 110, 90], pi=[90, 120, 89.9]))
    assert first == "These 3 seeds cannot tell pi and none apart."
    assert "Not even 1,000 seeds" in last


@pytest.mark.parametrize(
    ("tts", "said"),
    [
        ({"pi": [30], "mgc": [20]}, "at least 70 to 80 % lower with control"),
        ({"pi": [105], "mgc": [98]}, "from 2.0 % lower to 5.0 % higher with control"),
        ({"pi": [150]}, "50 % higher with control"),
    ],
)
def test_one_seed_names_no_winner_first(tts, said):
    first, *rest = answer(arms("none", none=[100], **tts))
    assert first == f"On one seed, the total time spent is {said} than without."
    assert "One seed cannot rank them" in rest[-1]


def test_no_interval_runs_past_what_can_be():
    _, gated = arms(none=[9000, 800, 900], mgc=[700, 710, 690])
    assert relative_change(gated.against_baseline("tts_veh_h")).startswith("-80.4 % (-99.")
    assert with_interval(50, 60) == "50 (unsure)" and with_interval(50, 6) == "50 ± 6"
    assert with_interval(65.8, 0.42) == "65.8 ± 0.4"
