from pathlib import PurePosixPath, PureWindowsPath

from hypothesis import given
from hypothesis import strategies as st

from sumogate_base.digests import in_order

NAMES = st.lists(st.text("aB_-0", min_size=1, max_size=3), min_size=1, max_size=3).map("/".join)


@given(st.lists(NAMES))
def test_files_are_in_the_order_of_linux_on_windows_too(names):
    names += ["Z.xml", "a.xml", "a/b.xml"]
    on_linux = [path.as_posix() for path in sorted(map(PurePosixPath, names))]
    for kind in (PurePosixPath, PureWindowsPath):
        assert [path.as_posix() for path in in_order(map(kind, names))] == on_linux
