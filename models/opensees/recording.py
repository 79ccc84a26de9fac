"""Recording in binary files, a block of steps at a time, so that Python sees no single step."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...analytics.arrays import Array
from .session import Session
from .structure import Probe


@dataclass(frozen=True)
class NodeProbe:
    """One response of some nodes, recorded node by node."""

    nodes: tuple[int, ...]
    response: str
    freedoms: tuple[int, ...] = (1,)


class Recording:
    """The recorders of one run. Their files hold one block, whatever the record's length."""

    def __init__(self, current: Session, probes: dict[str, Probe | NodeProbe]) -> None:
        self.ops = current.ops
        self.probes = probes
        self.files = {name: current.folder / f"{index}.bin" for index, name in enumerate(probes)}
        self.present = {name: self._ask(probe) for name, probe in probes.items()}
        """Each probe's values when the recording was made."""
        self._open()

    def collect(self) -> tuple[Array, dict[str, Array]]:
        """The times and each probe's rows since the last call."""
        # Only a removed recorder is sure to have written its last rows.
        self.ops.remove("recorders")
        tables = {name: self._read(name) for name in self.probes}
        self._open()
        time = max(tables.values(), key=len)[:, 0]
        return time, {name: table[:, 1:] for name, table in tables.items()}

    def _ask(self, probe: Probe | NodeProbe) -> Array:
        if isinstance(probe, Probe):
            values = (
                self.ops.eleResponse(tag, *map(str, probe.response)) for tag in probe.elements
            )
            return np.array([[value for element in values for value in element]], dtype=float)
        if probe.response != "disp":
            return np.zeros((1, len(probe.nodes) * len(probe.freedoms)))
        return np.array([[self.ops.nodeDisp(n, i) for n in probe.nodes for i in probe.freedoms]])

    def _open(self) -> None:
        for name, probe in self.probes.items():
            if not self.present[name].size:
                continue
            output: list[Any] = ["-binary", str(self.files[name]), "-time"]
            if isinstance(probe, NodeProbe):
                which = ("-node", *probe.nodes, "-dof", *probe.freedoms, probe.response)
                self.ops.recorder("Node", *output, *which)
            else:
                output += ["-dT", probe.interval] if probe.interval else []
                which = ("-ele", *probe.elements, *map(str, probe.response))
                self.ops.recorder("Element", *output, *which)

    def _read(self, name: str) -> Array:
        columns = 1 + self.present[name].size
        if not self.files[name].exists():
            return np.zeros((0, columns))
        row = np.dtype([("values", np.float64, (columns,)), ("newline", np.uint8)])
        table = np.fromfile(self.files[name], dtype=row)
        self.files[name].unlink()
        return np.array(table["values"])
