"""The files that a user's Python file depends on, found by reading its code, and importing them."""

import ast
import contextlib
import os
import sys
from itertools import product
from pathlib import Path

from sumogate_base.digests import digest_files, in_order
from sumogate_base.text import read_text

_folders: set[str] = set()  # that `make_importable` put on the path
_imported: dict[str, tuple[Path, str]] = {}  # by a module's name: its folder, and a digest


def make_importable(file: Path) -> None:
    """Let the code in `file` import the modules beside it, as they are now.

    Python keeps a module once it is imported. One from an earlier call is forgotten here if it lay
    in another folder, or if any of the modules has been edited since.
    """
    folder, sources = str(file.parent), source_files(file)[1:]
    if folder not in sys.path:
        sys.path.append(folder)  # last, so that the user's controllers.py cannot hide ours
        _folders.add(folder)
    for other in _folders.intersection(sys.path) - {folder}:
        sys.path.remove(other)
        sys.path.append(other)
    now = file.parent, digest_files(sources)
    for name in {path.relative_to(file.parent).parts[0].removesuffix(".py") for path in sources}:
        if name in sys.modules and name not in _imported:
            continue  # the user's program imported it, and may rely on it
        before, _imported[name] = _imported.get(name, now), now
        if before != now:
            _forget(name, before[0])


def _forget(package: str, folder: Path) -> None:
    for name in [own for own in list(sys.modules) if own.partition(".")[0] == package]:
        # A package without __init__.py has no file.
        if Path(getattr(sys.modules[name], "__file__", None) or folder).is_relative_to(folder):
            del sys.modules[name]


def source_files(file: Path) -> list[Path]:
    """A Python `file`, and the modules and packages beside it that it imports."""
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
                        *in_order(file.with_name(name).rglob("*.py")),
                    ]
                    found += [other for other in beside if other.is_file() and other not in found]
    return found


def data_files(file: Path) -> list[Path]:
    """Files that the code in `file` names, such as trained weights: beside it, or from here."""
    found: dict[Path, None] = {}
    for source in source_files(file):
        with contextlib.suppress(SyntaxError):
            for node in ast.walk(ast.parse(read_text(source))):
                for name, folder in product(_spelt_names(node), (source.parent, Path())):
                    with contextlib.suppress(OSError):  # a text too long for a name
                        if (folder / name).is_file():
                            found[Path(os.path.normpath((folder / name).absolute()))] = None
    return list(found)


def files_beside(file: Path) -> list[Path]:
    """What a copy of `file` needs: its sources, and its data files in the same folder or below."""
    return source_files(file) + [p for p in data_files(file) if p.is_relative_to(file.parent)]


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
