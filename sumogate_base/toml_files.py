"""Reading TOML as people type it, and writing settings with their help as comments."""

import json
import re
import textwrap
import tomllib
from collections.abc import Sequence
from dataclasses import fields
from pathlib import Path
from typing import Any

from sumogate_base.errors import InputError
from sumogate_base.text import read_text


def read_toml(path: Path) -> dict[str, Any]:
    # Word processors put no-break spaces around the equals sign.
    text = re.sub(r"(?m)^( *[\w-]+)[ \xa0]*=[ \xa0]*", r"\1 = ", read_text(path))
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise InputError(f"{path}: nested too deeply. Lists here have one level.") from None
    except ValueError as error:
        where = re.search(r"line (\d+)", str(error))
        line = text.split("\n")[int(where[1]) - 1].strip()[:60] if where else ""
        cure = "Write each entry as name = value, with text in straight quotes"
        if re.search(r"=\s*-?\d+,\d", line):
            cure = "Write numbers with a decimal point and no thousands separator"
        raise InputError(f"{path}: not valid TOML: {error}: {line!r}. {cure}.") from None


def toml_value(value: object) -> str:
    if isinstance(value, tuple):
        lines = [""]
        for item in map(toml_value, value):
            if len(lines[-1]) + len(item) > 90:
                lines.append("")
            lines[-1] += item + ", "
        if len(lines) == 1:
            return f"[{lines[0][:-2]}]"
        return "[\n" + "".join(f"    {line.rstrip()}\n" for line in lines) + "]"
    # JSON's escapes are TOML's too.
    return json.dumps(value, ensure_ascii=False)


def toml_lines(values: Any, *, comments: bool = True, names: Sequence[str] = ()) -> list[str]:
    """The fields of the dataclass `values`, or only those with these `names`, in their order."""
    lines, known = [], {field.name: field for field in fields(values)}
    for field in map(known.__getitem__, names or known):
        value = getattr(values, field.name)
        if comments:
            lines += [f"# {line}" for line in textwrap.wrap(field.metadata["doc"], 96)]
        if value is not None:
            lines.append(f"{field.name} = {toml_value(value)}")
        elif comments:
            lines.append(f"# {field.name} = ...")
    return lines
