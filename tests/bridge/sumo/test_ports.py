from contextlib import ExitStack

from bridge.sumo.connection import reserved_port


def test_runs_that_start_together_get_ports_of_their_own():
    # Of so many ports that are drawn and let go, two are nearly always the same.
    with ExitStack() as starting:
        ports = [starting.enter_context(reserved_port()) for _ in range(600)]
    assert len(set(ports)) == len(ports)
