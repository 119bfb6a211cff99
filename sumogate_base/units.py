"""Array types, and the one conversion from seconds to hours."""

from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]  # of floats; numpy's stubs lose the width in most arithmetic
Flags = NDArray[np.bool_]
_Time = TypeVar("_Time", float, Array)


def hours(seconds: _Time) -> _Time:
    return seconds / 3600.0
