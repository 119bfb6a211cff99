"""The report of a fit: the curve, and what was read, assumed and left out."""

from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

from calibration.nfd_fit import readable
from sumogate.field.fit_options import FILTERS
from sumogate.field.scatter import UNKNOWN, Fitted
from sumogate.reports.canvas import chart, legend, panels, save
from sumogate.reports.nfd_charts import draw_fit
from sumogate.reports.page import Page

MAX_PANELS = 12


@chart
def fits_chart(fits: list[Fitted]) -> Figure:
    drawn = [(own.name, own.fit, own.points) for own in fits if own.fit and own.points][:MAX_PANELS]
    figure, all_axes = panels(len(drawn), 2, 4.0 if len(drawn) == 1 else 3.0, share=False)
    for axes, (name, fit, points) in zip(all_axes, drawn, strict=True):
        draw_fit(
            axes, fit, points.n, points.flow, points.flow_unit.replace(UNKNOWN, ""), points.loading
        )
        axes.set(xlabel=f"n ({points.n_unit})", ylabel=f"flow ({points.flow_unit})")
        if name:
            axes.set_title(f"{name[:45]}\n{axes.get_title()}", fontsize=8)
    legend(figure)
    return figure


def write_fit_page(
    stored: dict[str, Any], fits: list[Fitted], filters: dict[str, str], folder: Path, plot: str
) -> None:
    """In `folder`, with the picture `plot`. `filters` names the filter behind each reason."""
    read, figure = stored["read"], fits_chart(fits)
    save(figure, folder / plot)
    page = Page(folder, f"The NFD of {Path(read['file']).name}")
    page.lead([stored["message"], *remarks(stored)])
    caption = "The points and their fit."
    if any(own.points and own.points.loading is None for own in fits):
        caption += " Loading cannot be told from unloading where rows are in no order of time."
    page.figure(
        "nfd", figure, caption + f" The first {MAX_PANELS} are drawn." * (len(fits) > MAX_PANELS)
    )
    if groups := stored.get("groups"):
        figures = {"n_critical": "critical n", "capacity": "capacity", "set_point": "set point"}
        figures |= {"r_squared": "R²", "sample_count": "points"}
        rows = [
            [
                own["group"],
                own["shape"] or "",
                *(readable(own[k]) if own[k] else "" for k in figures),
            ]
            for own in groups
        ]
        page.table([["", "shape", *figures.values()], *rows])
        for own in (own for own in groups if not own["shape"]):
            page.text(f"{own['group']}: {own['message']}")
    page.heading("What was read")
    for line in (f"{read['file']} ({read['form']}).", *accounts(read)):
        page.text(line)
    page.heading("What was assumed")
    for note in stored["notes"]:
        page.text(note)
    page.heading("What was left out")
    lost = [
        [reason, f"{count:,}", f"--keep {filters[reason]}" if filters[reason] in FILTERS else ""]
        for reason, count in stored["left_out"].items()
    ]
    if lost:
        page.table([["", "how many", "to keep them"], *lost], words=True)
    else:
        page.text("Nothing.")
    page.write()


def accounts(read: dict[str, Any]) -> list[str]:
    """Which rows and columns were used, from the `read` of a stored result."""
    idle = {
        "hold no number": "rows_without_numbers",
        "are of other regions or runs": "rows_not_chosen",
    }
    rows = "".join(f", of which {read[key]:,} {why}" for why, key in idle.items() if read[key])
    columns = "; ".join(f"{names} ({role})" for role, names in read["columns"].items())
    unused = f" Not needed, or not known by name: {read['unused_columns']}."
    used = f"{read['readings_used']:,} of {read['readings']:,} readings"
    return [
        f"Used {used} in {read['rows']:,} rows{rows}.",
        f"Columns: {columns}.{unused * bool(read['unused_columns'])}",
    ]


def remarks(result: dict[str, Any]) -> list[str]:
    """On the set point and the hysteresis of a stored `result`."""
    lines, gap = [], result["unloading_percent"]
    if result["set_point"]:
        lines.append(
            f"Set point {readable(result['set_point'])}, where flow reaches 95 % of its top."
        )
    if gap is not None and abs(gap) >= 1:
        side = "lower" if gap < 0 else "higher"
        lines.append(
            f"At the same n, flow is {abs(gap):.0f} % {side} while unloading than while loading."
        )
    return lines
