"""Write reference.md from the docstrings of the names that sumogate exports."""

import inspect
import re
import textwrap
from pathlib import Path

import sumogate

PAGE = Path(__file__).with_name("reference.md")
HEAD = """# Python reference

Made from the docstrings by `python docs/make_reference.py`. These names, with `__version__`,
are the whole public interface."""


def markdown(doc):
    text, *sections = re.split(r"^(Args|Attributes|Returns|Raises|Example):\n", doc, flags=re.M)
    blocks = [text.strip()]
    for title, indented in zip(sections[::2], sections[1::2], strict=True):
        body = textwrap.dedent(indented).strip()
        if title == "Example":
            blocks.append(f"```python\n{body}\n```")
        elif title == "Returns":
            blocks.append(f"Returns: {body}")
        else:
            blocks += [f"{title}:", re.sub(r"(?m)^(\w+):", r"- `\1`:", body)]
    return blocks


def call(name, function):
    parameters = inspect.signature(function).parameters.values()
    plain = [p.replace(annotation=p.empty) for p in parameters if p.name != "self"]
    return f"`{name}{inspect.Signature(plain)}`"


def entry(name):
    thing = getattr(sumogate, name)
    own = vars(thing) if inspect.isclass(thing) else {}
    made_by_users = not own or hasattr(own.get("__init__"), "__wrapped__")
    blocks = [f"## {name}", *([call(name, thing)] if made_by_users else [])]
    blocks += markdown(inspect.getdoc(thing))
    for key, member in own.items():
        if key[0] != "_" and isinstance(member, property):
            blocks += [f"### `{name}.{key}`", *markdown(inspect.getdoc(member))]
        elif key[0] != "_" and inspect.isroutine(member):
            method = getattr(thing, key)
            blocks += [f"### {call(f'{name}.{key}', method)}", *markdown(inspect.getdoc(method))]
    return blocks


def page():
    names = sorted(set(sumogate.__all__) - {"__version__"}, key=lambda n: (n[0].isupper(), n))
    return "\n\n".join([HEAD, *(block for name in names for block in entry(name))]) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8")
