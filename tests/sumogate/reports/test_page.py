import pytest
from matplotlib.figure import Figure

from sumogate.reports.page import Page


@pytest.mark.pictures
def test_a_page_written_again_drops_its_outdated_figures_and_no_others(tmp_path):
    def write(*names):
        page = Page(tmp_path, "A study")
        for name in names:
            page.figure(name, Figure(), name)
        page.write()

    write("tts", "equity", "map")
    (tmp_path / "figures/mine.svg").write_text("<svg/>")
    (tmp_path / "figures/equity.svg").write_text("<svg>edited</svg>")
    write("tts-x2", "map")
    left = {path.name for path in (tmp_path / "figures").iterdir()}
    kept = {f"{name}.{kind}" for name in ("tts-x2", "map", "equity") for kind in ("svg", "pdf")}
    assert left == kept | {"mine.svg"}
