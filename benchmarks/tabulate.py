"""Print the tables of docs/results.md from the committed runs.csv and advice files."""

import json
from pathlib import Path

import pandas as pd

from sumogate.experiments.statistics import paired
from sumogate.experiments.verdict import Arm, relative_change, with_interval

RESULTS = Path(__file__).parents[1] / "docs" / "results"
ADAPTIVE = "none@signals=adaptive"
# Each column's choice, and the same without gating.
LAYERS = {"mgc-nl": "none", ADAPTIVE: None, "mgc-nl@signals=adaptive": ADAPTIVE}
NETWORKS = [("small", 1), ("portland", 1), ("san-francisco", 1), ("bologna", 1), ("cologne", 1)]
NETWORKS += [("cologne", 3), ("hamburg", 1)]
JUNCTIONS = [("cologne", 1), ("cologne", 3), ("bologna", 1), ("hamburg", 1), ("hard", 1)]


def runs(name, scale=1):
    """The runs of a folder at a scale, by controller."""
    table = pd.read_csv(RESULTS / name / "runs.csv")
    return dict(iter(table[table["scale"] == scale].groupby("controller", sort=False)))


def markdown(header, rows):
    yield f"| {' | '.join(header)} |"
    yield "|---" + "|--:" * (len(header) - 1) + "|"
    yield from (f"| {' | '.join(row)} |" for row in rows)


def title(name, scale=1):
    city = f"`{name}`" if name in ("small", "twin", "hard") else name.title().replace("-", " ")
    return city + f" × {scale:g}" * (scale != 1)


def tts(own):
    arm = Arm("", own, None)
    return with_interval(arm.mean("tts_veh_h"), arm.width("tts_veh_h")) + " †" * arm.cut_off


def change(own, other, figure="tts_veh_h"):
    if own is None:
        return "–"
    return "" if own.equals(other) else relative_change(paired(own, other, figure))


def layer(arms, name):
    own, ungated = arms.get(name), arms.get(LAYERS[name])
    if own is not None and ungated is not None:
        pairs = own.merge(ungated, on="seed")
        if (pairs["tts_veh_h_x"] == pairs["tts_veh_h_y"]).all():
            return "gates stay open"
    return change(own, arms["none"])


def overview():
    rows = []
    for name, scale in NETWORKS:
        arms = runs(name, scale)
        changes = (layer(arms, own) for own in LAYERS)
        rows.append([title(name, scale), str(len(arms["none"])), tts(arms["none"]), *changes])
    header = ["", "seeds", "own plans (veh·h)", "gating alone", "junctions alone", "both"]
    return markdown(header, rows)


def saving(found):
    bound = "at least " * any(found["none_is_bound"])
    return f"{bound}{found['saving_percent']:.1f} %"


def advice():
    rows = []
    for path in sorted((RESULTS / "advice").glob("*.json")):
        given = json.loads(path.read_text("utf-8"))
        found, added = given["confirmation"], given["against_junctions_alone"]
        count = len(found["seeds"])
        rows.append(
            [
                path.stem,
                f"`{given['controller']}`",
                saving(found),
                f"{found['interval_percent'][0]:.1f} %",
                f"{count - found['bad_seeds']} of {count}",
                saving(added) if added else "",
                f"{100 * given['off_map']['share']:.0f} %",
            ]
        )
    header = ["", "advice", "TTS saved", "95 % lower limit", "seeds that gain"]
    return markdown([*header, "saved against the junctions alone", "time off the map"], rows)


def controllers(arms, baseline="pi"):
    rows = [
        [
            f"`{name}`",
            tts(own),
            change(own, arms[baseline]),
            f"{own['gate_delay_spread_s'].mean():.0f}",
            f"{100 * own['n_error'].mean():.1f} %",
        ]
        for name, own in arms.items()
    ]
    return markdown(["", "TTS (veh·h)", f"against `{baseline}`", "spread (s)", "error of n"], rows)


def gating(name):
    """The runs of a folder that gate on the city's own plans."""
    return {key: own for key, own in runs(name).items() if "none" not in key and "sig" not in key}


def junctions():
    figures = ("delay_per_trip_s", "bus_delay_s", "walk_delay_s", "teleports")
    rows = []
    for name, scale in JUNCTIONS:
        arms = runs(name, scale)
        own, adaptive = arms["none"], arms[ADAPTIVE]
        adaptive = adaptive[adaptive["seed"].isin(own["seed"])]
        means = ((own[figure].mean(), adaptive[figure].mean()) for figure in figures)
        pairs = ["" if pd.isna(a) else f"{a:.0f} → {b:.0f}" for a, b in means]
        rows.append([title(name, scale), *pairs, change(adaptive, own)])
        sumos = RESULTS / f"{name}-actuated"
        rows[-1].append(change(runs(sumos.name, scale)["none"], own) if sumos.exists() else "")
    header = ["", "delay a trip (s)", "of a bus", "of a pedestrian", "teleports"]
    return markdown([*header, "TTS, `adaptive`", "TTS, SUMO's `actuated`"], rows)


def bus_priority():
    arms = runs("bologna")
    without, given = arms[ADAPTIVE], arms[f"{ADAPTIVE}@bus_priority=on"]
    row = ["Bologna", change(given, without, "bus_delay_s"), change(given, without)]
    return markdown(["", "a bus's delay", "TTS of all vehicles"], [row])


def regions():
    arms = {f"{name}, two regions": own for name, own in runs("twin").items()}
    arms["mgc, one region"] = runs("twin-one-region")["mgc"]
    baselines = arms["pi, two regions"], arms["mgc, one region"]
    rows = [
        ["`{}`,{}".format(*name.split(",")), tts(own), *(change(own, other) for other in baselines)]
        for name, own in arms.items()
    ]
    return markdown(["", "TTS (veh·h)", "against `pi`", "against one region"], rows)


def tables():
    yield overview()
    yield advice()
    yield controllers(gating("small") | runs("learned"))
    yield controllers(gating("portland"))
    yield junctions()
    yield bus_priority()
    yield regions()


if __name__ == "__main__":
    print("\n\n".join("\n".join(table) for table in tables()))
