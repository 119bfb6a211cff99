"""A self-contained HTML page. All text passes through here, and is escaped here."""

import base64
import json
from collections.abc import Iterable, Mapping, Sequence
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING

from matplotlib.figure import Figure

from sumogate.reports.canvas import save
from sumogate.version import __version__
from sumogate_base.files import write_text

if TYPE_CHECKING:
    from sumogate.reports.street_map import StreetMap

REPORT = "report.html"
_MAP = Path(__file__).with_name("map")
_SCRIPTS = ("view", "names", "panel", "outline", "replay", "map")
_LESS_THAN = "\\u003c"
_STYLE = """
body { font: 16px/1.5 system-ui, sans-serif; color: #222; background: #fff; max-width: 62rem;
       margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }
h1 { font-size: 1.6rem } h2 { font-size: 1.25rem; margin-top: 2.5rem } h3 { font-size: 1.05rem }
.lead { background: #eef5fa; border-left: 4px solid #0072b2; padding: .6rem 1rem; margin: 1rem 0 }
.lead p { margin: .3rem 0 } .lead p:first-child { font-size: 1.15rem; font-weight: 600 }
.table { overflow-x: auto }
table { border-collapse: collapse; font-size: .875rem; font-variant-numeric: tabular-nums;
        width: 100%; overflow-wrap: normal }
th, td { padding: .3rem .6rem; border-bottom: 1px solid #ddd; text-align: right }
td { white-space: nowrap } th { vertical-align: bottom }
th:first-child, td:first-child, .words th, .words td { text-align: left }
.words td { white-space: normal; vertical-align: top }
dl { display: grid; grid-template-columns: max-content 1fr; gap: .2rem 1rem; font-size: .875rem }
dt { font-weight: 600 } dd { margin: 0 } summary { cursor: pointer; color: #0072b2 }
pre { background: #f4f5f6; padding: .6rem 1rem; white-space: pre-wrap }
figure { margin: 1.5rem 0 } img { width: 100% }
figcaption, footer, .note { color: #555; font-size: .875rem } footer { margin-top: 3rem }
"""


class Page:
    def __init__(self, folder: Path, title: str, provenance: str = "") -> None:
        """A page in `folder`. Its city's `provenance`, if any, stands under the `title`."""
        self._folder, self._title = folder, title
        self._has_map, self._figures = False, set[Path]()
        # On the map itself, so that a picture of it keeps the credit.
        self._credit = "© OpenStreetMap contributors" * ("OpenStreetMap" in provenance)
        self._parts = [f"<h1>{escape(title)}</h1>"]
        if provenance:
            self.note(provenance)

    def heading(self, text: str, level: int = 2) -> None:
        self._parts.append(f"<h{level}>{escape(text)}</h{level}>")

    def text(self, text: str) -> None:
        self._parts.append(f"<p>{escape(text)}</p>")

    def note(self, text: str) -> None:
        self._parts.append(f'<p class="note">{escape(text)}</p>')

    def lead(self, lines: Iterable[str]) -> None:
        self._parts.append(
            f'<div class="lead">{"".join(f"<p>{escape(line)}</p>" for line in lines)}</div>'
        )

    def table(self, rows: Sequence[Sequence[str]], words: bool = False) -> None:
        """The first of the `rows` is the header. A table of `words` wraps, and aligns left.

        A column with nothing under its header is left out.
        """
        rows = list(zip(*(own for own in zip(*rows, strict=True) if any(own[1:])), strict=True))
        lines = (
            "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in row) + "</tr>"
            for row, tag in zip(rows, ["th"] + ["td"] * len(rows), strict=False)
        )
        self._parts.append(
            f'<div class="table{" words" * words}"><table>{"".join(lines)}</table></div>'
        )

    def terms(self, meanings: Mapping[str, str]) -> None:
        """Words with their `meanings`, folded away until the reader asks."""
        entries = (f"<dt>{escape(a)}</dt><dd>{escape(b)}</dd>" for a, b in meanings.items())
        self._parts.append(
            f"<details><summary>What the names mean</summary><dl>{''.join(entries)}</dl></details>"
        )

    def figure(self, name: str, figure: Figure, caption: str) -> None:
        """Embeds the figure, and saves it under figures/ as SVG and PDF.

        The one whose `name` is "map" bears the map's credit, since its files get published alone.
        """
        svg = self._folder / "figures" / f"{name}.svg"
        svg.parent.mkdir(exist_ok=True)
        self._figures.add(svg)
        save(figure, svg, self._credit if name == "map" else "")
        figure.set_layout_engine("none")  # laid out once is enough
        save(figure, svg.with_suffix(".pdf"))
        self._parts.append(
            f'<figure><img alt="{escape(caption)}" {_source(svg)}>'
            f"<figcaption>{escape(caption)}</figcaption></figure>"
        )

    def command(self, text: str) -> None:
        self._parts.append(f"<pre><code>{escape(text)}</code></pre>")

    def street_map(self, street_map: "StreetMap") -> None:
        # Without a "<", no name can end the element or start another.
        shown = street_map.data() | {"credit": self._credit}
        data = json.dumps(shown, allow_nan=False, separators=(",", ":"))
        self._parts.append(
            '<div class="map"><noscript>The map needs JavaScript.</noscript>'
            f'<script type="application/json">{data.replace("<", _LESS_THAN)}</script></div>'
        )
        self._has_map = True

    def write(self, name: str = REPORT) -> Path:
        style, script = _STYLE, ""
        if self._has_map:
            style += (_MAP / "map.css").read_text("utf-8")
            code = "".join((_MAP / f"{part}.js").read_text("utf-8") for part in _SCRIPTS)
            script = f'<script>"use strict";\n{code}</script>'
        head = (
            '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
            '<meta name="viewport" content="width=device-width, initial-scale=1">'
            f'<link rel="icon" href="data:,"><title>{escape(self._title)}</title>'
            f"<style>{style}</style></head><body>"
        )
        figures = " Each figure is also in figures/, as SVG and PDF." * bool(self._figures)
        footer = f"<footer>sumogate {__version__}.{figures}</footer>{script}</body></html>\n"
        self._drop_outdated_figures(self._folder / name)
        write_text(self._folder / name, "\n".join([head, *self._parts, footer]))
        return self._folder / name

    def _drop_outdated_figures(self, earlier: Path) -> None:
        """Remove the figures that the `earlier` page shows and this one does not."""
        unused = set(self._folder.glob("figures/*.svg")) - self._figures
        shown = earlier.read_bytes() if unused and earlier.is_file() else b""
        for svg in unused:
            if _source(svg).encode() in shown:  # so it is ours, and nobody has edited it
                svg.unlink()
                svg.with_suffix(".pdf").unlink(missing_ok=True)


def _source(svg: Path) -> str:
    return f'src="data:image/svg+xml;base64,{base64.b64encode(svg.read_bytes()).decode()}"'
