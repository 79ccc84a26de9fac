"""The engines as jobs. Each is imported in the worker, so that the parent stays light."""

from collections.abc import Callable
from typing import Any

from ...models.response import Response

Heartbeat = Callable[[], None]


def opensees_history(*arguments: Any, heartbeat: Heartbeat) -> Response:
    from ...models.opensees import time_history

    return time_history(*arguments, heartbeat=heartbeat)


def fast_history(*arguments: Any, heartbeat: Heartbeat) -> Response:
    from ...models.fast import time_history

    return time_history(*arguments, heartbeat=heartbeat)


def fast_histories(runs: list[tuple[Any, ...]], heartbeat: Heartbeat) -> list[Response]:
    return [fast_history(*arguments, heartbeat=heartbeat) for arguments in runs]


ENGINES = {"opensees": opensees_history, "fast": fast_history}
