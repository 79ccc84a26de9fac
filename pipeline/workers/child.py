"""A worker process: takes jobs on standard input and answers on standard output."""

import os
import pickle
import shutil
import sys
import time
from typing import Any

from ...models.building import ModelError

HEARTBEAT_INTERVAL = 0.2


def serve() -> None:
    # OpenSees prints from C++, so the answers move to a descriptor that it does not know.
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    last_sent = 0.0

    def send(kind: str, value: Any = None) -> None:
        nonlocal last_sent
        answers.write(pickle.dumps((kind, value)))
        answers.flush()
        last_sent = time.monotonic()

    def heartbeat() -> None:
        if time.monotonic() - last_sent > HEARTBEAT_INTERVAL:
            send("alive")

    while True:
        job = pickle.load(sys.stdin.buffer)
        send("alive")
        try:
            answer = job.run(heartbeat)
        except ModelError as error:
            send("refused", str(error))
        except Exception as error:
            send("failed", f"{type(error).__name__}: {error}")
        else:
            send("done", answer)


if __name__ == "__main__":
    try:
        serve()
    except (EOFError, BrokenPipeError):
        # The parent is gone, and may have been killed before it could tidy up.
        shutil.rmtree(sys.argv[1], ignore_errors=True)
        os._exit(0)
