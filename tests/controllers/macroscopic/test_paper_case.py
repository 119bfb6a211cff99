import pytest

from controllers.macroscopic import paper_case as paper


def test_the_papers_cubic():
    assert paper.NFD.n_critical == pytest.approx(5584, abs=1)
    assert paper.NFD.outflow(4000) == pytest.approx(37411, abs=1)
    assert paper.NFD.slope(4000) == pytest.approx(3.47, abs=0.01)
