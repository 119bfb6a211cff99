"""What a user may set about control. Each field carries its own help and limits."""

from dataclasses import dataclass

from sumogate_base.settings import setting

OUTSIDE = -1  # in place of the index of a region
PLAN, SPLIT = "plan", "split"
MODES = (PLAN, SPLIT, "pressure", "adaptive")
_JUNCTION_SETTINGS = ("adapted_signals", "min_stage_s", "max_stage_s", "max_wait_s", "split_step_s")
_LATER_JUNCTION_SETTINGS = ("switch_ratio",)


@dataclass(frozen=True)
class ControlSettings:
    """`None` stands for the value that the calibration found."""

    period_s: int = setting(180, "Time between two control decisions.", 10, 3600)
    horizon: int = setting(15, "Periods that mgc, mgc-nl, cap and oap look ahead.", 1, 200)
    set_point: float | None = setting(None, "Accumulation to hold, in vehicles.", 1, 1e7)
    overflow_fraction: float = setting(
        0.9, "Every gate gets its minimum green once n reaches this share of n_max.", 0.5, 1
    )
    region_weight: float | None = setting(
        None, "The paper's w, in vehicles. Smaller protects the region harder.", 1e-3, 1e9
    )
    flow_weight: float | None = setting(
        None, "The paper's r. Larger keeps flows nearer to nominal.", 1e-12, 1e3
    )
    equity: float = setting(0.0, "mgc-nl: 0 for the least total time, 1 for equal gates.", 0, 1)
    equity_measure: str = setting(
        "delay", "mgc-nl: make delays equal, or relative queues.", choices=("delay", "queue")
    )
    restraint: str = setting(
        "on", "mgc-nl: off holds the gates even where that does not pay.", choices=("on", "off")
    )
    open_gates: str = setting(
        "", "IDs of gates that no controller holds, with + or spaces between."
    )
    pi_kp: float | None = setting(None, "pi: proportional gain, in 1/h.", 0, 1e4)
    pi_ki: float | None = setting(None, "pi: integral gain, in 1/h.", 0, 1e4)
    pi_on: float = setting(0.85, "pi: starts above this share of the set point.", 0, 2)
    pi_off: float = setting(0.75, "pi: may stop below this share of the set point.", 0, 2)
    fixed_flow: float | None = setting(None, "fixed: flow through all gates, in veh/h.", 0, 1e7)
    demand_profile: str | None = setting(
        None, "CSV beside this file with the expected demand: time_s, then a column a gate."
    )
    signals: str = setting(
        PLAN, "How junctions run: plan, split, pressure, adaptive, or your own FILE.py:Class."
    )
    adapted_signals: str = setting("all", "Which ones: all, region, or their IDs, space-separated.")
    min_stage_s: float = setting(5.0, "Shortest stage, where a program states no minDur.", 1, 120)
    max_stage_s: float = setting(
        60.0, "Longest stage, where it states no maxDur and plans no longer one.", 5, 600
    )
    max_wait_s: float = setting(
        150.0, "Longest red at an adapted signal, unless its plan's own cycle is longer.", 30, 900
    )
    split_step_s: float = setting(5.0, "split: most that a stage changes in a cycle.", 1, 60)
    switch_ratio: float = setting(
        2.0, "adaptive: a moving queue, counted double, yields to this many times more.", 1, 100
    )
    stage_order: str = setting(
        "demand",
        "adaptive: demand skips stages that nobody waits for, and plan shows each in turn.",
        choices=("demand", PLAN),
    )
    bus_priority: str = setting(
        "off", "adaptive: on counts a bus or tram for its passengers.", choices=("on", "off")
    )

    @property
    def of_junctions(self) -> list[object]:
        """The values of all the junctions' settings."""
        return [*self.calibrated_junctions, self.stage_order, self.bus_priority]

    @property
    def calibrated_junctions(self) -> list[object]:
        """Those that a calibration holds for. Later ones count only where they are changed, so
        that stored calibrations stay valid."""
        later = (name for name in _LATER_JUNCTION_SETTINGS if name in self.changed_for_junctions)
        return [getattr(self, name) for name in (*_JUNCTION_SETTINGS, *later)]

    @property
    def changed_for_junctions(self) -> dict[str, object]:
        """The junctions' settings that are not at their defaults."""
        names = (*_JUNCTION_SETTINGS, *_LATER_JUNCTION_SETTINGS)
        return {n: getattr(self, n) for n in names if getattr(self, n) != getattr(type(self), n)}

    @property
    def variant(self) -> str:
        """The `mode` as calibrations are named. Two switch ratios can so be compared."""
        other = self.runs("adaptive") and self.switch_ratio != type(self).switch_ratio
        return self.mode + f"-{self.switch_ratio:g}" * other

    @property
    def mode(self) -> str:
        """The built-in way in which the junctions run, or the name of the user's class."""
        file, _, name = self.signals.strip().rpartition(":")
        return name if file else name.lower()

    @property
    def rule_file(self) -> str:
        """Of a user's junction rule; empty for a built-in one."""
        return self.signals.strip().rpartition(":")[0]

    @property
    def may_skip(self) -> bool:
        """Whether the junctions' rule may choose the next stage."""
        return self.stage_order != PLAN and (self.runs("adaptive") or bool(self.rule_file))

    @property
    def favours_buses(self) -> bool:
        """Whether the junctions' rule hears of buses, and the gates let them through."""
        return self.bus_priority == "on" and (self.runs("adaptive") or bool(self.rule_file))

    def runs(self, mode: str) -> bool:
        return self.mode == mode and not self.rule_file
