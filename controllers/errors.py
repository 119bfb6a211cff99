"""The two ways in which sumogate fails."""


class InputError(ValueError):
    """A file, option or value cannot be used. The message gives the cause and the cure."""


class RunError(RuntimeError):
    """A simulation or a controller failed on the way."""
