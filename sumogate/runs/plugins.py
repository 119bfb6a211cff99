"""Controllers as users name them: `pi`, `my_file.py:MyClass`, either with `@setting=value`."""

import ast
import contextlib
import hashlib
import inspect
import os
import re
import sys
import types
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import product
from pathlib import Path
from typing import Any, cast

from controllers.junctions.approach import Rule
from controllers.perimeter.model import Controller, Model
from controllers.perimeter.registry import NONE, check_name, make_controller
from controllers.perimeter.safeguards import describe
from networks.scenario import Scenario
from sumogate_base.errors import InputError, RunError
from sumogate_base.text import read_text

Factory = Callable[[Model], Controller]


@dataclass(frozen=True)
class Choice:
    head: str  # as written, without the settings
    name: str  # of a built-in controller, or of the class in `file`
    file: Path | None
    settings: dict[str, str]

    @property
    def suffix(self) -> str:
        return "".join(f"@{key}={value}" for key, value in self.settings.items())

    @property
    def label(self) -> str:
        return self.head + self.suffix

    @property
    def uncontrolled(self) -> bool:
        return self.file is None and self.name == NONE

    def factory(self) -> Factory:
        if self.file is None:
            return lambda model: make_controller(self.name, model)
        return class_factory(_load_class(self.file, self.name))


def parse_choice(text: str) -> Choice:
    head = text.strip()
    settings: dict[str, str] = {}
    while match := re.fullmatch(r"(.+)@([\w.-]+)=([^@]*)", head):
        head, settings = match[1], {match[2]: match[3], **settings}
    file, _, name = head.rpartition(":")
    if file.lower().endswith(".py"):
        return Choice(head, name, Path(file).absolute(), settings)
    name = check_name(head)
    return Choice(name, name, None, settings)


def resolve_controller(
    controller: str | Choice | Controller | type,
) -> tuple[str, Factory | None, dict[str, str]]:
    """The label of a `controller`, what makes it (nothing for `none`), and its own settings."""
    if isinstance(controller, str | Choice):
        choice = parse_choice(controller) if isinstance(controller, str) else controller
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


def rule_file(scenario: Scenario) -> Path | None:
    """Of the user's junction rule, if the `scenario` names one: in its folder, or from here."""
    name = scenario.control.rule_file
    beside = scenario.folder / name
    return (beside if beside.is_file() else Path(name)).absolute() if name else None


def rule_factory(scenario: Scenario) -> Callable[[], Rule] | None:
    """What makes the user's junction rule, if the `scenario` names one."""
    if (file := rule_file(scenario)) is None:
        return None
    kind = _load_class(file, scenario.control.mode, "keep(self, junction)")

    def create() -> Rule:
        try:
            return cast(Rule, kind())
        except Exception as error:
            raise RunError(f"Creating rule {kind.__name__} raised {describe(error)}") from error

    return create


@contextlib.contextmanager
def _importable(folder: Path) -> Iterator[None]:
    # Last on the path, so that the user's controllers.py cannot hide ours.
    sys.path.append(str(folder))
    try:
        yield
    finally:
        sys.path.remove(str(folder))


def _load_class(
    file: Path, name: str, method: str = "flows(self, observation)"
) -> Callable[..., Any]:
    source = read_text(file)
    module = types.ModuleType(f"sumogate_user_{hashlib.sha256(bytes(file)).hexdigest()[:8]}")
    module.__file__ = str(file)
    sys.modules[module.__name__] = module
    try:
        with _importable(file.parent):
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


def source_files(file: Path) -> list[Path]:
    """A controller's file, and the modules and packages beside it that it imports."""
    found = [file]
    for path in found:
        with contextlib.suppress(SyntaxError):
            for node in ast.walk(ast.parse(read_text(path))):
                names = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
                if isinstance(node, ast.ImportFrom) and node.module:
                    names = [node.module]
                for name in (name.partition(".")[0] for name in names):
                    beside = [
                        file.with_name(f"{name}.py"),
                        *sorted(file.with_name(name).rglob("*.py")),
                    ]
                    found += [other for other in beside if other.is_file() and other not in found]
    return found


def data_files(file: Path) -> list[Path]:
    """Files that a controller's code names, such as trained weights: beside it, or from here."""
    found: dict[Path, None] = {}
    for source in source_files(file):
        with contextlib.suppress(SyntaxError):
            for node in ast.walk(ast.parse(read_text(source))):
                for name, folder in product(_spelt_names(node), (source.parent, Path.cwd())):
                    with contextlib.suppress(OSError):  # a text too long for a name
                        if (folder / name).is_file():
                            found[Path(os.path.normpath(folder / name))] = None
    return list(found)


def _spelt_names(node: ast.AST) -> list[Path]:
    """A text, or the texts of `folder / "a" / "b"` or of `join(folder, "a", "b")` as one path."""
    parts: list[ast.AST] = list(node.args) if isinstance(node, ast.Call) else []
    while isinstance(node, ast.BinOp) and isinstance(node.op, ast.Div):
        parts, node = [node.right, *parts], node.left
    texts = [
        part.value
        for part in (node, *parts)
        if isinstance(part, ast.Constant) and isinstance(part.value, str)
    ]
    return [Path(*texts)] if texts else []
