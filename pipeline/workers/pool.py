"""Worker processes on this machine."""

import os
import queue
import threading
from collections.abc import Iterator, Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor, as_completed
from typing import Any

from .job import Crash, Job
from .process import WorkerProcess


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class LocalPool:
    """Starts a process when a job finds none idle, and replaces those that die."""

    def __init__(self, size: int, timeout: float) -> None:
        self._timeout = timeout
        self._threads = ThreadPoolExecutor(size)
        self._idle: queue.SimpleQueue[WorkerProcess] = queue.SimpleQueue()
        self._started: list[WorkerProcess] = []
        self._starting = threading.Lock()
        self._closed = False

    def answers(self, jobs: Sequence[Job]) -> Iterator[tuple[int, Any]]:
        """Each job's index and its answer, as they finish."""
        pending = {self._threads.submit(self.run, job): index for index, job in enumerate(jobs)}
        for future in as_completed(pending):
            yield pending.pop(future), future.result()

    def run(self, job: Job) -> Any:
        if not job.isolated:
            return job.run(heartbeat=self._stop_if_closed)
        try:
            worker = self._take()
        except OSError as error:
            return Crash(f"no worker could be started: {error}")
        try:
            return worker.run(job, self._timeout)
        finally:
            self._idle.put(worker)

    def _stop_if_closed(self) -> None:
        if self._closed:
            raise CancelledError

    def _take(self) -> WorkerProcess:
        with self._starting:
            self._stop_if_closed()
            while not self._idle.empty():
                worker = self._idle.get()
                if worker.alive:
                    return worker
            self._started.append(WorkerProcess())
            return self._started[-1]

    def close(self) -> None:
        self._threads.shutdown(wait=False, cancel_futures=True)
        with self._starting:
            self._closed = True
        for worker in self._started:
            worker.close()
        self._threads.shutdown()
