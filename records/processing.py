"""Baseline correction and filtering. Neither is ever applied unasked."""

from dataclasses import replace

import numpy as np

from .errors import RecordError, require_choice, require_positive
from .formats.channel import OFFSET, UNPROCESSED
from .record import Array, Record

BASELINES = {"mean": 0, "linear": 1, "quadratic": 2, "cubic": 3}
_FILTER_ORDER = 4


def correct_baseline(record: Record, baseline: str = "linear") -> Record:
    """Subtracts from the acceleration its least-squares mean, line, parabola or cubic."""
    require_choice("baseline", baseline, BASELINES)
    degree = min(BASELINES[baseline], record.npts - 1)
    trend = np.polynomial.Polynomial.fit(record.time, record.acceleration, degree)
    return _processed(record, record.acceleration - trend(record.time))


def filter_record(
    record: Record, *, highpass: float | None = None, lowpass: float | None = None
) -> Record:
    """A zero-phase Butterworth filter: four poles, run both ways. Corners are in Hz."""
    nyquist = 0.5 / record.dt
    for name, corner in (("highpass", highpass), ("lowpass", lowpass)):
        if corner is not None:
            require_positive(**{name: corner})
            if corner >= nyquist:
                raise RecordError(
                    f"{name} is {corner:g} Hz, but record {record.name!r} holds nothing above "
                    f"{nyquist:g} Hz; lower it"
                )
    if highpass and lowpass and highpass >= lowpass:
        raise RecordError(f"highpass, {highpass:g} Hz, must be below lowpass, {lowpass:g} Hz")
    # Zeros beyond the record keep the filter's ringing from wrapping round into it.
    size = 2 ** (4 * record.npts).bit_length()
    frequency = np.fft.rfftfreq(size, record.dt)
    gain = np.ones_like(frequency)
    if highpass:
        gain -= 1 / (1 + (frequency / highpass) ** (2 * _FILTER_ORDER))
    if lowpass:
        gain /= 1 + (frequency / lowpass) ** (2 * _FILTER_ORDER)
    # An offset would become a step at each end, and ring through the high-pass filter.
    samples = record.acceleration - (record.acceleration.mean() if highpass else 0)
    return _processed(record, np.fft.irfft(np.fft.rfft(samples, size) * gain)[: record.npts])


def _processed(record: Record, acceleration: Array) -> Record:
    notes = tuple(note for note in record.notes if note not in (OFFSET, UNPROCESSED))
    return replace(record, acceleration=acceleration, notes=notes)
