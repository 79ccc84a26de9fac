"""The compiled time stepping. It knows records and matrix products, and nothing of buildings.

There is no fast-math, so lanes cannot affect one another.
"""

import inspect
import zlib
from collections.abc import Callable
from typing import Any, NamedTuple

import numba
import numpy as np

from ...analytics.arrays import Array
from . import elements, products, state, vectors
from .products import BY_COLUMNS, IN_LANES, TOGETHER, Product
from .vectors import (
    OPTIONS,
    SIZE,
    Vector,
    anywhere,
    fused,
    item,
    larger,
    load,
    part,
    record_reader,
    spread,
    store,
)

_AUDIT_INTERVAL = 128
_GROUND = SIZE * state.GROUND.index("x")

_coordinate, _device = record_reader(state.COORDINATE), record_reader(state.DEVICE)
_bilinear, _trilinear = record_reader(state.BILINEAR), record_reader(state.TRILINEAR)
_limits = record_reader(state.LIMITS)
_gauge, _account = record_reader(state.GAUGE), record_reader(state.ACCOUNT)


class Records(NamedTuple):
    """`memory` starts with the ground. The rest are views of it, but for the last two."""

    memory: Array
    coordinates: Array
    devices: Array
    bilinear: Array
    trilinear: Array
    gauges: Array
    ledger: Array
    laws: Array
    limits: Array
    """A record for each of `devices`, or none."""


class Products(NamedTuple):
    deformations: Product
    """The strokes of devices and the drifts of springs, from the trial coordinates."""
    forces: Product
    """What resists each coordinate."""
    gauges: Product
    ledger: Product
    log: Product


class Pace(NamedTuple):
    step: float
    substeps: int
    """Steps between two samples of the ground."""
    sweeps: int
    """How often a step solves the devices, each with the others' latest forces."""
    modal: bool
    stride: int = 1
    """Steps between two rows of the log."""
    alone: bool = False
    """Whether a vector holds eight elements of one run."""


def _cached(function: Callable[..., Any]) -> Callable[..., Any]:
    # numba's cache notices changes to this file alone, but files a function under its name.
    compiled_in = "".join(
        inspect.getsource(module) for module in (elements, products, state, vectors)
    )
    function.__qualname__ += f"_{zlib.crc32(compiled_in.encode()):x}"
    try:
        return numba.njit(cache=True, nogil=True, **OPTIONS)(function)
    except RuntimeError:  # Neither the package's folder nor the user's cache can be written.
        return numba.njit(nogil=True, **OPTIONS)(function)


@part
def _add_term(total: Vector, product: Product, term: int, memory: Array) -> Vector:
    source = item(product.sources, term)
    if product.form == IN_LANES:
        return fused(item(product.coefficients, term), load(memory, source), total)
    coefficients = load(product.coefficients, SIZE * term)
    if product.form == BY_COLUMNS:
        return fused(coefficients, item(memory, source), total)
    return fused(coefficients, load(memory, source), total)


@part
def _put(out: Array, target: int, value: Vector, as_peak: bool) -> None:
    if as_peak:
        # Zero times the value keeps a NaN, which the comparison alone would hide.
        value = fused(value, 0.0, larger(abs(value), load(out, target)))
    store(out, target, value)


@part
def _multiply(product: Product, memory: Array, out: Array, as_peak: bool) -> None:
    """`as_peak` keeps the largest magnitude so far, in place of the value."""
    term = 0
    for group in range(len(product.ends)):
        a = b = c = d = spread(0.0)
        end = TOGETHER * np.int64(item(product.ends, group))
        while term < end:
            a = _add_term(a, product, term, memory)
            b = _add_term(b, product, term + 1, memory)
            c = _add_term(c, product, term + 2, memory)
            d = _add_term(d, product, term + 3, memory)
            term += TOGETHER
        _put(out, item(product.targets, TOGETHER * group), a, as_peak)
        _put(out, item(product.targets, TOGETHER * group + 1), b, as_peak)
        _put(out, item(product.targets, TOGETHER * group + 2), c, as_peak)
        _put(out, item(product.targets, TOGETHER * group + 3), d, as_peak)


@part
def _load_springs(records: Records, step: float) -> None:
    for index in range(len(records.bilinear)):
        elements.load_bilinear(_bilinear(records.bilinear, index), step)
    for index in range(len(records.trilinear)):
        elements.load_trilinear(_trilinear(records.trilinear, index), step)


@part
def _limit_devices(records: Records, step: float, more: bool) -> None:
    for index in range(len(records.limits)):
        it, limits = _device(records.devices, index), _limits(records.limits, index)
        elements.limit_device(it, limits, records.laws, step, more)


@part
def _keep_slips(records: Records) -> None:
    """With slack or after failure, a dashpot's slip no longer follows from stroke and force."""
    for index in range(len(records.limits)):
        _device(records.devices, index).slip = _limits(records.limits, index).slip


@part
def _step_floors(records: Records, products: Products, pace: Pace, x: Vector, y: Vector) -> None:
    """The floors' new places follow from the old forces, so each device is solved on its own."""
    memory, floors, devices, step = records.memory, records.coordinates, records.devices, pace.step
    for index in range(len(floors)):
        elements.move_floor(_coordinate(floors, index), x, y, step)
    _multiply(products.deformations, memory, memory, np.False_)
    if len(records.limits):
        _limit_devices(records, step, np.False_)
        for index in range(len(devices)):
            elements.finish_device(_device(devices, index), step)
        _keep_slips(records)
    else:
        for index in range(len(devices)):
            it = _device(devices, index)
            it.force = elements.force_at(it, it.trial, records.laws, step)
            elements.finish_device(it, step)
    _load_springs(records, step)
    _multiply(products.forces, memory, memory, np.False_)
    for index in range(len(floors)):
        elements.finish_floor(_coordinate(floors, index), step)


@part
def _step_modes(records: Records, products: Products, pace: Pace, x: Vector, y: Vector) -> None:
    """The modes and the frame answer the new forces, so those are guessed and then corrected."""
    memory, modes, devices, step = records.memory, records.coordinates, records.devices, pace.step
    for index in range(len(modes)):
        elements.move_mode(_coordinate(modes, index), x, y)
    for index in range(len(devices)):
        elements.guess_device(_device(devices, index))
    for sweep in range(pace.sweeps):
        _multiply(products.deformations, memory, memory, np.False_)
        more = sweep < pace.sweeps - 1
        if len(records.limits):
            _limit_devices(records, step, more)
        else:
            for index in range(len(devices)):
                elements.correct_device(_device(devices, index), records.laws, step, more)
        if sweep == 0:
            _load_springs(records, step)
        _multiply(products.forces, memory, memory, np.False_)
        for index in range(len(modes)):
            elements.correct_mode(_coordinate(modes, index))
    for index in range(len(modes)):
        elements.finish_mode(_coordinate(modes, index))
    for index in range(len(devices)):
        it = _device(devices, index)
        it.felt_rate = elements.backward_rate(it.felt, it.last_felt, it.older_felt, step)
        elements.finish_device(it, step)
    _keep_slips(records)


@part
def _audit(ledger: Array, gauges: Array) -> bool:
    """Keep the peaks of the energies, and tell whether a gauge has passed its limit."""
    for index in range(len(ledger)):
        it = _account(ledger, index)
        it.peak = larger(abs(it.value), it.peak)
    past = False
    for index in range(len(gauges)):
        it = _gauge(gauges, index)
        past |= anywhere(it.limit < it.peak)
    return past


@part
def _between(samples: Array, row: int, axis: int, share: float, alone: bool) -> Vector:
    if alone:
        before, after = spread(samples[row, axis, 0]), spread(samples[row + 1, axis, 0])
    else:
        axes = samples.shape[1]
        before, after = (
            load(samples, SIZE * (axes * row + axis)),
            load(samples, SIZE * (axes * (row + 1) + axis)),
        )
    return fused(after - before, share, before)


@_cached
def advance(
    records: Records,
    products: Products,
    pace: Pace,
    samples: Array,
    log: Array,
    first: int,
    last: int,
) -> int:
    """Step on from `first` steps to `last`, or until a gauge passes its limit; return how far.

    `samples` (rows × axes × lanes) hold the ground's acceleration from the last sample at or
    before `first`. Every `stride`th step, and the last, fills a row of `log`.
    """
    memory, coordinates, gauges = records.memory, records.coordinates, records.gauges
    step, substeps, stride, alone = pace.step, pace.substeps, pace.stride, pace.alone
    row, substep, rows_logged, next_logged = 0, first % substeps, 0, (first // stride + 1) * stride
    share = 1 / substeps
    for number in range(first + 1, last + 1):
        substep += 1
        x = _between(samples, row, 0, substep * share, alone)
        y = _between(samples, row, 1, substep * share, alone) if samples.shape[1] > 1 else x
        if substep == substeps:
            row, substep = row + 1, 0
        if pace.modal:
            _step_modes(records, products, pace, x, y)
        else:
            _step_floors(records, products, pace, x, y)
        _multiply(products.gauges, memory, memory, np.True_)

        audited, logged = number % _AUDIT_INTERVAL == 0, number == min(next_logged, last)
        if audited or logged:
            for index in range(len(coordinates)):
                elements.sum_energies(_coordinate(coordinates, index), step)
            _multiply(products.ledger, memory, memory, np.False_)
            stopped = audited and _audit(records.ledger, gauges)
            if logged or stopped:
                store(memory, _GROUND, x)
                store(memory, _GROUND + SIZE, y)
                _multiply(products.log, memory, log[rows_logged], np.False_)
                rows_logged, next_logged = rows_logged + 1, next_logged + stride
            if stopped:
                return number
    return last
