"""The public interface as data. `python tests/released.py` prints it for a new release's sample."""

import inspect
import json
from dataclasses import fields, is_dataclass

import sumogate
from sumogate.cli import make_parser


def arguments(function):
    parameters = inspect.signature(function).parameters.values()
    return {
        "positional": [p.name for p in parameters if p.kind == p.POSITIONAL_OR_KEYWORD],
        "all": [p.name for p in parameters],
        "required": [p.name for p in parameters if p.default is p.empty],
    }


def interface():
    calls, members = {}, {}
    for name in sumogate.__all__:
        thing = getattr(sumogate, name)
        if inspect.isfunction(thing) or is_dataclass(thing) or name == "ClosedLoop":
            calls[name] = arguments(thing)
        own = [key for key in vars(thing) if key[0] != "_"] if inspect.isclass(thing) else []
        members[name] = sorted(
            {*own, *(f.name for f in (fields(thing) if is_dataclass(thing) else ()))}
        )
        for key in (key for key in own if inspect.isroutine(vars(thing)[key])):
            calls[f"{name}.{key}"] = arguments(getattr(thing, key))
    commands = next(a for a in make_parser()._actions if a.dest == "command").choices
    flags = {name: sorted(parser._option_string_actions) for name, parser in commands.items()}
    return {"members": members, "calls": calls, "flags": flags}


if __name__ == "__main__":
    print(json.dumps(interface(), indent=1))
