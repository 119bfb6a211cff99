"""The finished runs of a calibration, kept until it ends so that it can go on from them."""

import contextlib
import zipfile
from dataclasses import asdict
from pathlib import Path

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

    def _paths(self, probe: Probe) -> list[Path]:
        """A file for each region."""
        stem = f"probe-{self._mode}-{digest_of([self._facts, asdict(probe)])}"
        return [self._folder / f"{stem}-{index}.npz" for index in range(len(probe.targets))]

    def load(self, probe: Probe) -> list[RunTables] | None:
        """Each region's tables of `probe`, if it has run on the same files and code."""
        runs = []
        try:
            for index, path in enumerate(self._paths(probe)):
                with np.load(path) as stored:
                    tables = dict(stored)
                samples = Samples(**{name: tables.pop(name) for name in Samples.__annotations__})
                runs.append(RunTables(probe.label(index), samples, **tables))
        except (OSError, EOFError, KeyError, TypeError, ValueError, zipfile.BadZipFile):
            return None
        return runs

    def save(self, probe: Probe, runs: list[RunTables]) -> None:
        self._folder.mkdir(exist_ok=True)
        for path, run in zip(self._paths(probe), runs, strict=True):
            tables = {k: v for k, v in vars(run).items() if k not in ("label", "samples")}
            np.savez(path, **tables, **vars(run.samples))

    def clear(self) -> None:
        for path in self._folder.glob(f"probe-{self._mode}-*.npz"):
            path.unlink()
        with contextlib.suppress(OSError):  # it may hold a file of the user's
            self._folder.rmdir()
