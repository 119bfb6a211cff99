"""Controllers as users name them: `pi`, `my_file.py:MyClass`, either with `@setting=value`."""

import hashlib
import inspect
import sys
import types
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, cast

from controllers.junctions.approach import Rule
from controllers.perimeter.model import Controller, Model
from controllers.perimeter.registry import NONE, check_name, make_controller
from controllers.perimeter.safeguards import describe
from networks.scenario import Scenario
from sumogate.options import split_outside_paths
from sumogate_base.errors import InputError, RunError
from sumogate_base.files import anchored
from sumogate_base.python_files import make_importable
from sumogate_base.text import read_text

Factory = Callable[[Model], Controller]


@dataclass(frozen=True)
class Choice:
    """A controller as the user named it."""

    head: str  # as written, without the settings
    name: str  # of a built-in controller, or of the class in `file`
    file: Path | None
    settings: dict[str, str]

    @property
    def suffix(self) -> str:
        return "".join(f"@{key}={value}" for key, value in self.settings.items())

    @property
    def label(self) -> str:
        """A byte of a path that is no UTF-8 is escaped, since no chart could show it."""
        return (self.head + self.suffix).encode(errors="backslashreplace").decode()

    @property
    def uncontrolled(self) -> bool:
        return self.file is None and self.name == NONE

    def factory(self) -> Factory:
        if self.file is None:
            return lambda model: make_controller(self.name, model)
        return class_factory(_load_class(self.file, self.name))


def parse_choice(text: str, folder: Path | None = None) -> Choice:
    """The controller that `text` names, for the scenario in `folder`."""
    head, *given = split_outside_paths(text.strip(), r"@(?=[\w.-]+=)", folder)
    settings = {key: value for key, _, value in (own.partition("=") for own in given)}
    file, _, name = head.rpartition(":")
    if file.lower().endswith(".py"):
        return Choice(head, name, anchored(file), settings)
    name = check_name(head)
    return Choice(name, name, None, settings)


def resolve_controller(
    controller: str | Choice | Controller | type, folder: Path
) -> tuple[str, Factory | None, dict[str, str]]:
    """A `controller`'s label, what makes it (nothing for `none`), and its own settings.

    `folder` is the scenario's.
    """
    if isinstance(controller, str | Choice):
        choice = parse_choice(controller, folder) if isinstance(controller, str) else controller
        return choice.label, None if choice.uncontrolled else choice.factory(), choice.settings
    if isinstance(controller, type):
        return controller.__name__, class_factory(controller), {}
    if isinstance(controller, Controller):
        return type(controller).__name__, lambda _: controller, {}
    raise InputError(f"controller {controller!r} needs a method flows(observation). Add it.")


def class_factory(kind: Callable[..., Controller]) -> Factory:
    """The class gets the model if its first argument is called `model` or has no default."""

    def create(model: Model) -> Controller:
        try:
            first = next(iter(inspect.signature(kind).parameters.values()), None)
            wanted = first is not None and (first.name == "model" or first.default is first.empty)
            return kind(model) if wanted else kind()
        except Exception as error:
            raise RunError(
                f"Creating controller {kind.__name__} raised {describe(error)}"
            ) from error

    return create


class _RuleFactory:
    """Makes a user's junction rule. A pickled copy reads the rule's file again."""

    def __init__(self, file: Path, name: str) -> None:
        self._source, self._kind = (file, name), _load_class(file, name, "keep(self, junction)")

    def __reduce__(self) -> tuple[type, tuple[Path, str]]:
        return _RuleFactory, self._source

    def __call__(self) -> Rule:
        try:
            return cast(Rule, self._kind())
        except Exception as error:
            raise RunError(f"Creating rule {self._source[1]} raised {describe(error)}") from error


def rule_factory(scenario: Scenario) -> Callable[[], Rule] | None:
    """What makes the user's junction rule, if the `scenario` names one."""
    file = scenario.rule_path
    return _RuleFactory(file, scenario.control.mode) if file else None


def _load_class(
    file: Path, name: str, method: str = "flows(self, observation)"
) -> Callable[..., Any]:
    source = read_text(file)
    module = types.ModuleType(f"sumogate_user_{hashlib.sha256(bytes(file)).hexdigest()[:8]}")
    module.__file__ = str(file)
    sys.modules[module.__name__] = module
    make_importable(file)
    try:
        exec(compile(source, str(file), "exec"), module.__dict__)
    except (Exception, SystemExit) as error:
        cause = error if isinstance(error, SyntaxError) else describe(error)
        raise InputError(f"{file}: cannot be loaded: {cause}. Mend the file.") from None
    kind: Callable[..., Any] | None = getattr(module, name, None)
    if kind is None:
        raise InputError(f"{file}: has no class {name!r}. Write FILE.py:ClassName.")
    if not callable(getattr(kind, method.partition("(")[0], None)):
        raise InputError(f"{file}: {name} needs a method {method}. Add it.")
    return kind
