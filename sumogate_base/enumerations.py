"""Lists that are too long for a sentence."""

from collections.abc import Sequence


def first_few(names: Sequence[str], count: int = 3, separator: str = "; ") -> str:
    """The first `count` `names`, joined by the `separator`, and how many more there are."""
    more = [f"and {len(names) - count:,} more"] * (len(names) > count)
    return separator.join([*names[:count], *more])
