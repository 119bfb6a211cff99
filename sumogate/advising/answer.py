"""The advice in a few sentences. The terminal, the report and `advice.json` say the same."""

from sumogate.advising.choices import describe, junctions_of, under_junctions
from sumogate.advising.confirmation import RUNS_A_SEED, Confirmation
from sumogate.advising.effects import OffMapQueues

KEEP = "Keep the city as it is: no control was shown to gain."
TRY_PLANS = (
    "With the city's own plans the streets do overload. If the junctions cannot be changed, "
    "--signals plan tries gating on those plans."
)
_WORTH_TELLING = 0.01  # of the time spent
_MANY_SEEDS = 30


def rejection(found: Confirmation) -> str:
    """Why the choice that was `found` best is not advised."""
    seeds = f"{len(found.seeds)} fresh seeds"
    if any(found.is_bound):
        return f"The best choice, {found.controller}, was run on {seeds}, and {found.objection}."
    change = f"saved {saving(found)}"
    if found.saving_percent <= 0:
        change = f"lost {'at most ' * any(found.none_is_bound)}{-found.saving_percent:.1f} %"
    return (
        f"The best choice, {found.controller}, {change} of the total time spent on {seeds} "
        f"({_interval(found)}), and {found.objection}."
    )


def recommendation(found: Confirmation, added: Confirmation | None) -> list[str]:
    """What to use and what it saves, as `found`, and what its gating `added` to its junctions."""
    count, words = len(found.seeds), describe(found.controller)
    lines = [
        f"Use {words}."
        if words.endswith(found.controller)
        else f"Use {words} ({found.controller}).",
        f"It saved {saving(found)} of the total time spent, and gained on "
        f"{count - found.bad_seeds} of {count} fresh seeds ({_interval(found)}).",
    ]
    if added:
        lines.append(_on_added_gating(added))
    more = f" --runs {RUNS_A_SEED * _MANY_SEEDS} tests {_MANY_SEEDS} seeds." * (count < _MANY_SEEDS)
    lines.append(
        f"A jam that {count} seeds did not meet is not in these figures: it may still jam or lose "
        f"time on up to {found.bad_percent_at_most:.0f} % of days like these.{more}"
    )
    return lines


def _on_added_gating(added: Confirmation) -> str:
    against = f"Against the city {under_junctions(junctions_of(added.controller))} alone, gating"
    seeds = f"on {len(added.seeds)} fresh seeds"
    if any(added.is_bound):
        return f"{against} was run {seeds}, and {added.objection}."
    if added.saving_percent <= 0:
        return f"{against} saved nothing {seeds}."
    doubt = f", but {added.objection}" * bool(added.objection)
    return f"{against} saved {saving(added)} {seeds} ({_interval(added)}){doubt}."


def on_queues(queues: OffMapQueues, gated: bool) -> list[str]:
    """A sentence on the `queues` off the map, if there is much waiting or the choice is `gated`."""
    if queues.share < _WORTH_TELLING and not (gated and queues.longest_m):
        return []
    return [
        f"{100 * queues.share:.0f} % of the time is spent waiting off the map, where a vehicle "
        f"blocks nobody. In the real city, it might. The longest such queue is "
        f"{queues.longest_m:,.0f} m, before {queues.road_name}, and the longest wait is "
        f"{duration(queues.longest_wait_s)}."
    ]


def duration(seconds: float) -> str:
    return f"{seconds:.0f} s" if seconds < 120 else f"{seconds / 60:,.0f} min"


def saving(found: Confirmation) -> str:
    return f"{'at least ' * any(found.none_is_bound)}{found.saving_percent:.1f} %"


def _interval(found: Confirmation) -> str:
    low, high = found.interval_percent
    if ended := sum(found.none_is_bound):
        return (
            f"95 % lower limit of the typical saving: {low:.1f} %; on {ended} of them, the other "
            "run was ended early, far behind or gridlocked"
        )
    return f"95 % interval of the typical saving: {low:.1f} to {high:.1f} %"
