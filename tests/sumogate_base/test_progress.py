from types import SimpleNamespace

import pytest

from sumogate_base.progress import Progress


def test_a_log_gets_a_plain_line_every_half_minute(capsys, monkeypatch):
    clock = SimpleNamespace(monotonic=lambda: second)
    second = 0
    monkeypatch.setattr("sumogate_base.progress.time", clock)
    with Progress("comparing", 2, shown=True) as progress:
        for second in range(81):
            progress.set(0, second / 80)
            progress.set(1, second / 80)
    assert capsys.readouterr().err.split("\n") == [
        "comparing: 36 % after 00:30, about 00:51 left",
        "comparing: 74 % after 01:00, about 00:20 left",
        "comparing: 2 runs done in 01:20",
        "",
    ]


def test_work_that_fails_is_not_called_done(capsys, monkeypatch):
    monkeypatch.setattr("sumogate_base.progress._QUIET_S", 0)
    with pytest.raises(KeyError), Progress("surveying", 1, shown=True):
        raise KeyError
    assert capsys.readouterr().err == ""
