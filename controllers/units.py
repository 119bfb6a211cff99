"""Array types, and the one conversion from seconds to hours."""

from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.floating[Any]]
Flags = NDArray[np.bool_]
_Time = TypeVar("_Time", float, Array)


def hours(seconds: _Time) -> _Time:
    return seconds / 3600.0
