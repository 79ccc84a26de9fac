"""Seeded artificial motions that match a design spectrum.

Each starts as enveloped noise whose Fourier amplitudes are corrected towards the target. Then
the peak of every oscillator, which is linear in the ground motion while its time stays put, is
steered by adding that oscillator's reversed impulse response (after Lilhanand and Tseng, 1988).
"""

import math

import numpy as np

from .errors import RecordError
from .limits import MAX_GENERATED
from .record import Array, Record
from .response import response_spectrum
from .spectra.base import DesignSpectrum, SuiteRule

MIN_DURATION = 25.0
"""With the envelope below this leaves 10 s of stationary motion, as NTC 2018 §3.2.3.6 asks."""
MAX_DURATION = 300.0
MAX_PERIOD = 30.0

_DAMPING = 0.05
_PERIOD_SPACING = 0.03
_AIM = 1.015
"""Between the control periods the spectrum sags, so they are set a little high."""
_MOMENTS_PER_CYCLE = 2.0
_FOURIER_PASSES = 4
_MAX_WAVELET_PASSES = 20
_TOLERANCE = 0.045
_MAX_ATTEMPTS = 8
_BAND = (0.92, 1.12)
"""Of the target, for each motion: inside -10 % and +15 % with room for the unsampled troughs."""
_RESTRAINT = 0.05
"""Keeps neighbouring oscillators from being steered apart by large, cancelling wavelets."""


def envelope(time: Array) -> Array:
    """A parabolic rise over a tenth of the duration, level to half, then a decay to zero."""
    part = time / time[-1]
    rise = np.minimum(part / 0.1, 1) ** 2
    decay = np.exp(-5 * np.maximum(part - 0.5, 0))
    return rise * decay * np.minimum((1 - part) / 0.05, 1)


class _Matcher:
    """What all the motions of one suite share: time axis, envelope and control oscillators."""

    def __init__(
        self, spectrum: DesignSpectrum, band: tuple[float, float], duration: float, least_pga: float
    ) -> None:
        self.spectrum, self.least_pga = spectrum, least_pga
        shortest, longest = band
        self.dt = 0.01 if shortest >= 0.05 else 0.005
        shortest = max(shortest, 3 * self.dt)
        time = np.arange(round(duration / self.dt) + 1, dtype=np.float64) * self.dt
        self.envelope = envelope(time)
        count = math.ceil(math.log(longest / shortest) / _PERIOD_SPACING) + 1
        self.periods = np.geomspace(shortest, longest, count)
        omega = 2 * np.pi / self.periods[:, None]
        self.target_sd = _AIM * spectrum(self.periods) / omega[:, 0] ** 2
        damped = omega * math.sqrt(1 - _DAMPING**2)
        impulse = -np.exp(-_DAMPING * omega * time) * np.sin(damped * time) / damped * self.dt
        # Cutting off the decayed tail keeps subnormal numbers, which are slow, out of the sums.
        self.impulse = np.where(_DAMPING * omega * time < 12, impulse / self.target_sd[:, None], 0)
        # With its first two moments zero, a motion ends at rest where it began. The further ones
        # take out waves much longer than the band, which no control oscillator would hold back.
        degree = max(2, min(round(_MOMENTS_PER_CYCLE * duration / longest), 60))
        self.moments = np.polynomial.legendre.legvander(2 * time / time[-1] - 1, degree).T
        self.drift_shapes = np.linalg.solve(
            (self.moments * self.envelope) @ self.moments.T, self.moments * self.envelope
        )

    def without_drift(self, motion: Array) -> Array:
        return motion - (self.moments @ motion) @ self.drift_shapes

    def response(self, motion: Array) -> tuple[Array, Array]:
        """Each oscillator's peak over its target, and the signed sample of that peak."""
        from .oscillator import oscillator_peaks

        peaks = oscillator_peaks(motion, self.dt, self.periods, _DAMPING)
        return peaks[0] / self.target_sd, peaks[3]

    def shaped_noise(self, random: np.random.Generator) -> Array:
        size = 2 ** math.ceil(math.log2(2 * self.envelope.size))
        periods = 1 / np.fft.rfftfreq(size, self.dt)[1:]

        def at_each_line(values: Array) -> Array:
            return np.interp(periods, self.periods, values)

        outside = np.minimum(periods / self.periods[0], self.periods[-1] / periods)
        amplitude = at_each_line(self.target_sd / self.periods**1.5) * np.minimum(outside, 1) ** 3
        lines = amplitude * np.exp(2j * np.pi * random.random(periods.size))

        def motion() -> Array:
            noise = np.fft.irfft(np.concatenate([[0], lines]))[: self.envelope.size]
            return self.without_drift(self.envelope * noise)

        for _ in range(_FOURIER_PASSES):
            lines /= at_each_line(self.response(motion())[0])
        return motion()

    def wavelets(self, misfit: Array, signed_samples: Array) -> Array:
        """The least change, within the envelope, that moves each peak by its misfit."""
        influence = np.zeros_like(self.impulse)
        for row, impulse, signed in zip(influence, self.impulse, signed_samples, strict=True):
            sample = int(abs(signed))
            row[: sample + 1] = impulse[sample::-1] if signed > 0 else -impulse[sample::-1]
        weighted = influence * np.sqrt(self.envelope)
        drift = (influence @ (self.moments * self.envelope).T) @ (self.drift_shapes @ influence.T)
        coupling = weighted @ weighted.T - drift
        coupling[np.diag_indices_from(coupling)] *= 1 + _RESTRAINT
        return self.without_drift(np.linalg.solve(coupling, misfit) @ influence * self.envelope)

    def steered(self, motion: Array) -> Array:
        """The closest match among the passes, which do not improve it steadily."""
        best, least_error = motion, math.inf
        for _ in range(_MAX_WAVELET_PASSES):
            ratio, samples = self.response(motion)
            error = np.abs(ratio - 1).max()
            if error < least_error:
                best, least_error = motion, error
            if error < _TOLERANCE:
                break
            motion = motion + self.wavelets(1 - ratio, samples)
        return best

    def matched_motion(self, random: np.random.Generator) -> Array:
        """Starts again from fresh noise until the match also holds between the control periods."""
        periods = np.geomspace(self.periods[0], self.periods[-1], 4 * self.periods.size - 3)
        attempts = []
        for _ in range(_MAX_ATTEMPTS):
            motion = self.steered(self.shaped_noise(random))
            psa = response_spectrum(Record("", "", self.dt, motion), periods).psa
            ratio = psa / self.spectrum(periods)
            # EN 1998-1 asks for the target's peak ground acceleration too.
            weak = self.least_pga / np.abs(motion).max() - 1
            excess = max(_BAND[0] - ratio.min(), ratio.max() - _BAND[1], weak)
            attempts.append((excess, motion))
            if excess <= 0:
                break
        return min(attempts, key=lambda attempt: attempt[0])[1]


def generate_records(
    spectrum: DesignSpectrum,
    count: int,
    *,
    period: float = 1.0,
    seed: int = 1,
    duration: float | None = None,
    rule: SuiteRule | None = None,
) -> list[Record]:
    """Artificial motions for a building of this first period (s), each matching the spectrum.

    The match covers 0.05 to 4 s, widened to the range of `rule`: by default the code's, for the
    period. The same arguments give the same motions, and a larger count only adds motions.
    """
    if not 1 <= count <= MAX_GENERATED:
        raise RecordError(f"cannot generate {count} records; ask for 1 to {MAX_GENERATED}")
    if seed < 0:
        raise RecordError(f"seed is {seed}; give a whole number from 0 up")
    rule = rule or spectrum.suite_rule(period, artificial=True)
    if rule.longest > MAX_PERIOD:
        raise RecordError(
            f"motions can be matched up to {MAX_PERIOD:g} s, not {rule.longest:.3g} s; "
            "check the building's period"
        )
    # Coarse steps, so that a small change in the building leaves its motions as they were.
    band = (0.05 if rule.shortest >= 0.05 else 0.015, max(4.0, 2.0 * math.ceil(rule.longest / 2)))
    if duration is None:
        duration = min(max(MIN_DURATION, 4 * band[1]), MAX_DURATION)
    if not 10 <= duration <= MAX_DURATION:
        raise RecordError(f"duration is {duration:g} s; give 10 to {MAX_DURATION:g} s")
    matcher = _Matcher(spectrum, band, duration, rule.pga or 0.0)
    return [
        Record(
            f"artificial-{seed}-{number}",
            "",
            matcher.dt,
            matcher.matched_motion(np.random.default_rng([seed, number])),
            format="artificial",
        )
        for number in range(1, count + 1)
    ]
