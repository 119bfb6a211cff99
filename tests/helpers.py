import pickle
import subprocess
import sys
import threading
import time
import xml.etree.ElementTree as ET
from pathlib import Path

import numpy as np

from controllers.perimeter.model import Observation
from networks.sumo_files.binaries import call
from sumogate_base.errors import InputError, RunError

ROOT = Path(__file__).parents[1]
COMMAND = [sys.executable, "-m", "sumogate"]

TINY = ROOT / "tests" / "tiny.toml"


def observation(n, queues, demands, served=None, **others):
    queues, demands = np.asarray(queues, float), np.asarray(demands, float)
    values = {
        "time_s": 0.0,
        "circulating_flow": 0.0,
        "other_inflow": 0.0,
        "served": demands if served is None else np.asarray(served, float),
        "full": np.zeros(len(queues), bool),
        "crowding": np.zeros(len(queues)),
    }
    return Observation(accumulation=n, queues=queues, demands=demands, **values | others)


def edit(path, old, new, count=1):
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new, count), "utf-8")


def trips(path):
    return [trip.attrib for trip in ET.parse(path).iter("tripinfo")]


def journeys(path):
    """What a driver experienced, without the list of devices that measured it."""
    return [{k: v for k, v in trip.items() if k != "devices"} for trip in trips(path)]


def plain_sumo(config, out, *arguments):
    unfinished = ["--tripinfo-output.write-unfinished", "--tripinfo-output.write-undeparted"]
    call("sumo", ["-c", str(config), "--tripinfo-output", str(out), *unfinished, *arguments])
    return journeys(out)


def tripinfo_tts(folder):
    rows = trips(folder / "sumo" / "tripinfo.xml")
    return sum(float(trip["duration"]) + float(trip["departDelay"]) for trip in rows) / 3600


def command(*arguments, **options):
    return subprocess.run(
        [*COMMAND, *map(str, arguments)], capture_output=True, text=True, **options
    )


def keep_in_process(monkeypatch):
    lock = threading.Lock()

    def run(job, progress, cancelled):
        function, arguments = pickle.loads(pickle.dumps(job))
        try:
            with lock:
                return function(*arguments, progress)
        except InputError as error:
            raise RunError(str(error)) from None

    monkeypatch.setattr("sumogate_base.processes.run_in_child", run)


def wait_for(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.05)


def state_recorder(signals):
    """An additional file that makes SUMO write these signals' states at every step."""
    events = (f'<timedEvent type="SaveTLSStates" source="{s}" dest="states.xml"/>' for s in signals)
    return f"<additional>{''.join(events)}</additional>"


def recorded_states(folder):
    states = {}
    (path,) = folder.rglob("*states.xml")
    for state in ET.parse(path).iter("tlsState"):
        states.setdefault(state.get("id"), []).append((state.get("state"), state.get("programID")))
    return states


def check_signals(city, states, planned):
    """Hold the states shown at each step against `planned`, those of an uncontrolled run."""
    for signal, shown in states.items():
        gated = {k for gate in city.scenario.gates if gate.signal == signal for k in gate.links}
        plan = city.gate_plan(next(g for g in city.scenario.gates if g.signal == signal))
        own = {phase.state for phase in plan.phases} | {state for state, _ in planned[signal]}
        for step, (state, program) in enumerate(shown):
            if plan.fixed_time:
                sources = [planned[signal][step][0]]
            else:
                sources = [state] if program in city.signals[signal].plans else own
            assert any(_cut_from(state, source, gated) for source in sources), (signal, step)
        for link in gated:
            ambers = [window.amber_ms for window in plan.windows(link)]
            steps = round(min(ambers) / 1000 / city.step_s)
            lights = "".join(state[link] for state, _ in shown).replace("g", "G")
            for short in range(steps):
                assert f"G{'y' * short}r" not in lights, (signal, link)


def _cut_from(state, source, gated):
    return all(
        light == planned or (link in gated and light in "yr" and planned in "Ggy")
        for link, (light, planned) in enumerate(zip(state, source, strict=True))
    )


def picture(page, selector="canvas.streets", nth=0):
    """What a canvas of a browser's page shows, once it has come to rest."""
    page.wait_for_timeout(200)
    page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
    return page.locator(selector).nth(nth).evaluate("(canvas) => canvas.toDataURL()")
