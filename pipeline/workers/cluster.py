"""The same jobs on a Dask cluster, which needs no shared file system."""

import atexit
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any

from ...models.building import ModelError
from ..errors import InputError
from .job import Crash, Job, solver_fingerprint
from .pool import LocalPool

ATTEMPTS = 3
CONNECT_TIME = 10
QUEUE_TIME = 3600
"""Seconds to wait for a first worker, which a batch queue may be slow to grant."""


@cache
def _pool_of_this_worker(timeout: float) -> LocalPool:
    pool = LocalPool(size=1, timeout=timeout)
    atexit.register(pool.close)
    return pool


def _run_remotely(job: Job, timeout: float, fingerprint: str) -> Any:
    """OpenSees still gets a process of its own, so that its crash spares the Dask worker."""
    if fingerprint != solver_fingerprint():
        return Crash(
            "the cluster has another version of Dashpot or OpenSeesPy; install the same on both"
        )
    pool = _pool_of_this_worker(timeout)
    answer = pool.run(job)
    for _ in range(ATTEMPTS - 1):
        if isinstance(answer, Crash):
            answer = pool.run(job)
    return answer


class ClusterPool:
    """Dask itself gives the jobs of a lost worker to another."""

    def __init__(self, address: str, timeout: float) -> None:
        try:
            import distributed
        except ImportError:
            raise InputError(
                '--scheduler needs Dask. In Dashpot\'s folder, run: pip install ".[cluster]"'
            ) from None
        self._timeout = timeout
        try:
            self._client = distributed.Client(address, timeout=CONNECT_TIME, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError(
                f"--scheduler {address}: no Dask scheduler answers ({error}). "
                "Give the address that the scheduler printed when it started."
            ) from None

    def answers(self, jobs: Sequence[Job]) -> Iterator[tuple[int, Any]]:
        """Each job's index and its answer, as they finish."""
        import distributed

        self._client.wait_for_workers(1, timeout=QUEUE_TIME)
        arguments = (self._timeout, solver_fingerprint())
        pending = {
            self._client.submit(_run_remotely, job, *arguments, pure=False): index
            for index, job in enumerate(jobs)
        }
        for future in distributed.as_completed(list(pending), loop=self._client.loop):
            yield pending.pop(future), _answer(future)

    def close(self) -> None:
        self._client.close()


def _answer(future: Any) -> Any:
    from distributed.client import FutureCancelledError

    try:
        return future.result()
    except ModelError:
        raise
    except (Exception, FutureCancelledError) as error:
        return Crash(f"the cluster lost it ({type(error).__name__}: {error})")
