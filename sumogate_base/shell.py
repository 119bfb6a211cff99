"""Text for a terminal, in which a name stays a name."""

import os
import re
import shlex


def printable(text: str) -> str:
    """`text` on one line, without the control characters that a terminal would obey."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", "?", " ".join(text.replace("\t", " ").splitlines()))


def command_line(*words: object) -> str:
    """`sumogate` with these `words`, quoted for this system's shell."""
    return " ".join(["sumogate", *(_quoted(_spelt(word)) for word in words)])


def _spelt(word: object) -> str:
    """A path that starts with a dash would be read as an option."""
    return f"./{word}" if isinstance(word, os.PathLike) and str(word)[0] == "-" else str(word)


def _quoted(word: str) -> str:
    if os.name != "nt":
        return shlex.quote(word)
    return word if re.fullmatch(r"[\w./\\:-]+", word) else f'"{word}"'
