"""The child process that does one job. libsumo holds one simulation a process.

It reads the job from its standard input, and ends when that closes. So it cannot outlive its
parent, however the parent dies.
"""

import _thread
import os
import pickle
import sys
import threading
import time
import warnings

from sumogate_base.errors import InputError, RunError

_GRACE_S = 3.0


def _watch_parent(lifeline: int) -> None:
    while os.read(lifeline, 1):
        pass
    _thread.interrupt_main()
    time.sleep(_GRACE_S)
    os._exit(1)


def main() -> None:
    # Whatever SUMO or a user's controller prints must stay out of the messages.
    with os.fdopen(os.dup(1), "wb") as messages:
        os.dup2(2, 1)

        def send(kind: str, value: object) -> None:
            messages.write(pickle.dumps((kind, value)))
            messages.flush()

        try:
            function, arguments = pickle.load(sys.stdin.buffer)
            # On Windows, a read pending on the standard input can block the loading of a DLL.
            lifeline = os.dup(0)
            os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
            threading.Thread(target=_watch_parent, args=(lifeline,), daemon=True).start()
            with warnings.catch_warnings(record=True) as notices:
                result = function(*arguments, lambda share: send("progress", share))
            for notice in notices:
                send("notice", str(notice.message))
            send("result", result)
        except (InputError, RunError, OSError) as error:
            send("error", str(error))
        except (KeyboardInterrupt, EOFError):
            pass
