"""Print the tables of docs/results.md from the committed runs.csv files."""

from pathlib import Path

import pandas as pd

from sumogate.experiments.statistics import paired
from sumogate.experiments.verdict import Arm, relative_change, with_interval

RESULTS = Path(__file__).parents[1] / "docs" / "results"
BEST_PI = "pi@set_point=190"


def runs(name):
    return pd.read_csv(RESULTS / name / "runs.csv")


def groups(table):
    scaled = table["scale"].nunique() > 1
    for (scale, controller), rows in table.groupby(["scale", "controller"], sort=False):
        yield f"× {scale:g} `{controller}`" if scaled else f"`{controller}`", rows


def lines(rows, baselines):
    """`baselines` maps a column's title to the runs that it is paired with, by scale and seed."""
    header = ["", "TTS (veh·h)", *baselines, "spread (s)", "teleports", "error of n"]
    yield f"| {' | '.join(header)} |"
    yield "|---" + "|--:" * (len(header) - 1) + "|"
    for name, own in rows:
        arm = Arm(name, own, None)
        others = (other[other["scale"] == own["scale"].iloc[0]] for other in baselines.values())
        trips = arm.mean("trips_completed") + arm.mean("trips_unfinished")
        cells = [
            arm.label,
            with_interval(arm.mean("tts_veh_h"), arm.width("tts_veh_h")),
            *(
                "" if own.equals(other) else relative_change(paired(own, other, "tts_veh_h"))
                for other in others
            ),
            f"{arm.mean('gate_delay_spread_s'):.0f}",
            f"{100 * arm.mean('teleports') / trips:.2f} %",
            f"{100 * arm.mean('n_error'):.1f} %",
        ]
        yield f"| {' | '.join(cells)} |"


def tables():
    def against(table, *names):
        return {f"against `{name}`": table[table["controller"] == name] for name in names}

    main, demand = runs("small"), runs("demand")
    yield lines(groups(main), against(main, "none", "pi", BEST_PI))
    yield lines(groups(demand), against(demand, "none"))
    placements = runs("sparse").groupby("placement", sort=False)
    sparse = ((f"a quarter, `{key}`", rows) for key, rows in placements)
    yield lines([("true state", runs("truth")), *sparse], against(main, "none", "mgc-nl"))
    for name in ("downtown", "bologna", "hamburg"):
        yield lines(groups(runs(name)), against(runs(name), "none"))


if __name__ == "__main__":
    print("\n\n".join("\n".join(table) for table in tables()))
