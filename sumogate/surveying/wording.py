"""A survey's answer in words. The terminal and the report say the same."""

from collections.abc import Mapping
from typing import Any

from sumogate.surveying.findings import BOTTLENECKS, FULL

_ENOUGH_REACH = 0.5  # below it, the traffic that no gate holds fills the region by itself


def clock(seconds: float) -> str:
    hours, minutes = divmod(round(seconds / 60), 60)
    return f"{hours}:{minutes:02}"


def counted(number: int, thing: str) -> str:
    return f"{number:,} {thing}{'s' * (number != 1)}"


def no_region(survey: Mapping[str, Any]) -> str:
    """Why a `survey` has no region."""
    if not survey["trips"]:
        return (
            "No vehicle drives, so there is nothing to control. Check route-files, begin and end."
        )
    if not survey["signals"]:
        return "The network has no traffic signals, so there is nothing to gate or to adapt."
    return "No signal has green that a gate could meter, so there is no region."


def answer(survey: Mapping[str, Any]) -> list[str]:
    """What a `survey` found, with the main thing first."""
    if not survey["trips"]:
        return [no_region(survey)]
    at = "at its own demand" if survey["scale"] == 1 else f"at {survey['scale']:g} times its demand"
    if survey["congested"]:
        spells = " and ".join(f"from {clock(a)} to {clock(b)}" for a, b in survey["spells_s"])
        lines = [
            f"The city congests {at}, {spells}. At {clock(survey['peak_s'])}, "
            f"{survey['stuck_veh']:,} vehicles are in a jam or wait to get in."
        ]
    else:
        scale = survey["congests_at_scale"]
        would = f" Its busiest roads would saturate at about --scale {scale:g}." if scale else ""
        lines = [f"The city does not congest {at}.{would}"]
    if worst := survey["bottlenecks"][:3]:
        listed = "; ".join(own["street"] for own in worst)
        share = sum(own["delay_share"] for own in worst)
        lines.append(
            f"The longest queues, with {100 * share:.0f} % of the delay, lead up to {listed}."
        )
    if not survey["regions"]:
        return [*lines, no_region(survey)]
    first = survey["regions"][0]
    lines.append(
        f"The first choice of region has {counted(first['edges'], 'edge')} and "
        f"{counted(len(first['gates']), 'gate')}. Gates reach "
        f"{100 * first['gated_share']:.0f} % of its traffic and store "
        f"{first['storage_veh']:,.0f} vehicles. {outlook(first)}"
    )
    if split := survey["split"]:
        centres = ", ".join(
            f"{own['region']} at {clock(own['peak_s'])}" for own in split["regions"]
        )
        lines.append(
            f"The jam has {len(split['regions'])} separate centres, with their peaks: {centres}. "
            f"{split['file']} has a region for each."
        )
    return lines


def outlook(region: Mapping[str, Any]) -> str:
    """What control a surveyed `region` invites."""
    if region["jam"] == FULL and region["gated_share"] >= _ENOUGH_REACH:
        return "It fills as a whole, so gating may pay."
    if region["jam"] == FULL:
        return "It fills as a whole, but gates reach too little of its traffic to prevent that."
    if region["jam"] == BOTTLENECKS:
        if region["overloads"] and region["gated_share"] >= _ENOUGH_REACH:
            return "A part of it jams, and its flow then falls, so gating may pay."
        return "Its jam is at a few bottlenecks, where adapted junctions promise more than gating."
    return "There is nothing to gate, but its junctions can be adapted."
