"""The two ways in which sumogate fails."""


class InputError(ValueError):
    """A file, option or value cannot be used. The message gives the cause and the cure.

    Example:
        try:
            sumogate.run("no such folder", "none", out="one")
        except sumogate.InputError as error:
            print(error)
    """


class RunError(RuntimeError):
    """A simulation or a controller failed on the way. The records so far are kept.

    Example:
        try:
            sumogate.run("grid", "mine.py:Broken", out="one")
        except sumogate.RunError:
            print(sumogate.RunResult.load("one").summary["error"])
    """
