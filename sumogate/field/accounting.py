"""The accounting check: every row is used or has a reason, and no fit rests on a remnant."""

from collections import Counter
from dataclasses import dataclass, field

from sumogate.field.fit_options import FitOptions
from sumogate_base.errors import InputError
from sumogate_base.units import Flags

TOTALS = "rows of totals"
CODED = "with a code such as 9999 for a missing value"
_NO_LOSS = ("totals", "copies", "buttons", "ignored")
# The source may lose readings for any reason. These losses suggest that the table is misread.
_CURES = {
    "time": "Spell times like 2031-02-03 06:00, or name other columns with --time and --date",
    "range": "Check --occupancy-unit and --flow-unit",
    "negative": "Remove their signs, or empty the cells",
    "outliers": "Bring them to one unit, or give --keep outliers",
    "repeats": "Add a column for the loop, the run or the date, or average with --keep repeats",
    "interval": "Fit each interval's readings apart",
    "rare": "Check --detector, or give --keep rare",
    "length": "Add them to the table of lengths, or name them with --ignore",
}
_MOST_LOST_PERCENT, _FEW_ROWS = 50.0, 2


@dataclass
class Account:
    """What became of the rows of a table, or of its loops' readings."""

    off: frozenset[str] = frozenset()  # the filters that are switched off
    left_out: Counter[str] = field(default_factory=Counter)  # by reason
    filters: dict[str, str] = field(default_factory=dict)  # by reason
    notes: list[str] = field(default_factory=list)
    seen: int = 0
    used: int = 0

    def count(self, name: str, reason: str, rows: int) -> None:
        if rows:
            self.left_out[reason] += rows
            self.filters[reason] = name

    def drop(self, keep: Flags, name: str, reason: str, rows: Flags) -> None:
        """Take `rows` out of `keep` for this `reason`, unless the filter `name` is off."""
        if name not in self.off:
            self.count(name, reason, int((rows & keep).sum()))
            keep &= ~rows

    def add(self, other: "Account") -> None:
        self.left_out.update(other.left_out)
        self.filters |= other.filters
        self.notes += [note for note in other.notes if note not in self.notes]
        self.seen, self.used = self.seen + other.seen, self.used + other.used

    def check(self, options: FitOptions) -> None:
        """Stop if over half of the data are lost, or a smaller share for a suspect reason."""
        causes = [(n, why) for why, n in self.left_out.most_common()]
        lost = [(n, why) for n, why in causes if self.filters[why] not in _NO_LOSS]
        suspect = [(n, why) for n, why in lost if self.filters[why] in _CURES]
        data = self.seen - sum(n for n, why in causes if self.filters[why] in _NO_LOSS)
        for count, reasons, limit in (
            (sum(n for n, _ in suspect), suspect, options.max_left_out),
            (data - self.used, lost, max(options.max_left_out, _MOST_LOST_PERCENT)),
        ):
            if reasons and count > max(_FEW_ROWS, limit / 100 * data):
                cure = _CURES.get(self.filters[reasons[0][1]], "Check the columns, or see --keep")
                if count < data:
                    cure += f". To fit the rest, give --max-left-out {100 * count // data + 1}"
                raise InputError(
                    f"{count / data:.0%} of the data would be left out: "
                    f"{'; '.join(f'{n:,} {why}' for n, why in reasons[:3])}. {cure}."
                )
