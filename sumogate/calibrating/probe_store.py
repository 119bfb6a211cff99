"""The finished runs of a calibration, kept until it ends so that it can go on from them."""

import contextlib
import zipfile
from dataclasses import asdict

import numpy as np

from calibration.estimator_fit import Samples
from calibration.run_fit import RunTables
from networks.city import City
from networks.run_folder import input_files
from sumogate.calibrating.probes import Probe
from sumogate.runs.code_digest import code_digest
from sumogate_base.digests import digest_files, digest_of
from sumogate_base.python_files import source_files

FOLDER = "calibration-runs"


class ProbeStore:
    def __init__(self, city: City) -> None:
        scenario, self._folder = city.scenario, city.scenario.folder / FOLDER
        self._mode = scenario.control.mode
        inputs = [scenario.config_path.parent / name for name in input_files(city)]
        inputs += source_files(file) if (file := scenario.rule_path) else []
        self._facts = [
            code_digest(),
            asdict(scenario.control),
            digest_files([scenario.path, scenario.config_path, *inputs]),
        ]

    def _name(self, probe: Probe) -> str:
        return f"probe-{self._mode}-{digest_of([self._facts, asdict(probe)])}.npz"

    def load(self, probe: Probe) -> RunTables | None:
        """The tables of `probe`, if it has run on the same files and code."""
        try:
            with np.load(self._folder / self._name(probe)) as stored:
                tables = dict(stored)
            samples = Samples(**{name: tables.pop(name) for name in Samples.__annotations__})
            return RunTables(probe.label, samples, **tables)
        except (OSError, EOFError, KeyError, TypeError, ValueError, zipfile.BadZipFile):
            return None

    def save(self, probe: Probe, run: RunTables) -> None:
        self._folder.mkdir(exist_ok=True)
        tables = {k: v for k, v in vars(run).items() if k not in ("label", "samples")}
        np.savez(self._folder / self._name(probe), **tables, **vars(run.samples))

    def clear(self) -> None:
        for path in self._folder.glob(f"probe-{self._mode}-*.npz"):
            path.unlink()
        with contextlib.suppress(OSError):  # it may hold a file of the user's
            self._folder.rmdir()
