"""The parent's handle on one worker process.

A plain subprocess, not `multiprocessing`: it never imports the caller's script, so notebooks and
scripts without a main guard work, and its death or hang is pinned on exactly one job.
"""

import contextlib
import os
import pickle
import queue
import signal
import subprocess
import sys
import tempfile
import threading
from pathlib import Path
from typing import IO, Any

from ...models.building import ModelError
from .job import Crash, Job

STARTUP_TIME = 60.0
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


class WorkerProcess:
    def __init__(self) -> None:
        self._scratch = tempfile.TemporaryDirectory(prefix="dashpot-", ignore_cleanup_errors=True)
        self._log = Path(self._scratch.name, "worker.log")
        with self._log.open("wb") as log:
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-m", f"{__package__}.child", self._scratch.name],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=log,
                env={**os.environ, **_ONE_THREAD, "TMPDIR": self._scratch.name},
                start_new_session=True,  # Ctrl-C reaches the parent alone, which ends the rest
            )
        self._messages: queue.SimpleQueue[tuple[str, Any]] = queue.SimpleQueue()
        self._started = False
        threading.Thread(target=self._listen, args=(self._process.stdout,), daemon=True).start()

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def run(self, job: Job, timeout: float) -> Any:
        """The job's answer, or a Crash, after which this process is spent."""
        # A stopped child would block the write, so that too must be under the timeout.
        threading.Thread(target=self._send, args=(pickle.dumps(job),), daemon=True).start()
        while True:
            patience = timeout if self._started else max(timeout, STARTUP_TIME)
            try:
                kind, value = self._messages.get(timeout=patience)
            except queue.Empty:
                kind, value = "failed", f"its worker made no progress for {patience:g} s"
            self._started = True
            if kind == "done":
                return value
            if kind == "refused":
                raise ModelError(value)
            if kind != "alive":
                crash = Crash(self._cause_of_death() if kind == "ended" else value)
                self.close()
                return crash

    def close(self) -> None:
        self._process.kill()
        self._process.wait()
        with contextlib.suppress(OSError):
            self._input.close()
        self._scratch.cleanup()

    @property
    def _input(self) -> IO[bytes]:
        assert self._process.stdin is not None
        return self._process.stdin

    def _send(self, message: bytes) -> None:
        with contextlib.suppress(OSError, ValueError):  # the listener reports a dead child
            self._input.write(message)
            self._input.flush()

    def _listen(self, answers: IO[bytes]) -> None:
        with answers, contextlib.suppress(EOFError, OSError, pickle.UnpicklingError):
            while True:
                self._messages.put(pickle.load(answers))
        self._messages.put(("ended", None))

    def _cause_of_death(self) -> str:
        code = self._process.wait()
        how = f"exit status {code}" if code >= 0 else signal.strsignal(-code)
        try:
            last_words = " ".join(self._log.read_text(errors="replace")[-400:].split())
        except OSError:
            last_words = ""
        return f"its worker died ({how})" + (f": {last_words}" if last_words else "")
