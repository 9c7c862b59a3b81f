"""Creep, shrinkage and relaxation, by EN 1992-1-1 and by BPEL 91.

Times are in days, and `size` is 2 × area / perimeter, in metres.
Under both, φ(t, τ) is a function of the age at loading, times a function of the duration that rises from 0 to 1.
"""

from abc import ABC, abstractmethod

import numpy as np

from ccc69.base.arrays import Floats
from ccc69.base.records import dataclass
from ccc69.model.stages import Ageing

_REFERENCE_AGE = 28.0
_FOR_EVER = 1e30

# EN 1992-1-1. By class of cement: α of (B.9), then αds1 and αds2 of (B.11).
CEMENTS = {"S": (-1, 3, 0.13), "N": (0, 4, 0.12), "R": (1, 6, 0.11)}
_KH = ((0.1, 0.2, 0.3, 0.5), (1.0, 0.85, 0.75, 0.70))  # table 3.3
_RELAXATION = {1: (5.39, 6.7), 2: (0.66, 9.1), 3: (1.98, 8.0)}  # (3.28) to (3.30)
_LONGEST_RELAXATION = 500_000.0  # hours: 3.3.2 (8)
# BPEL 91, 3.3,23: μ0 for normal relaxation, for very low relaxation, and for other steels.
_MU0 = {1: 0.30, 2: 0.43, 3: 0.35}


@dataclass(frozen=True)
class Law(ABC):
    """One code's rules, for one concrete in one climate."""

    data: Ageing
    strength: float | None  # fck, in MPa

    needs_strength = False
    relaxation_share = 1.0  # what shrinkage and creep leave of the pure relaxation
    # If given, the concrete creeps as under the initial force, and one divisor allows for the fall of that force.
    ageing_coefficient = 0.0
    # A characteristic force is the mean, plus or minus these shares of the jacking force and of the mean.
    spread = (0.0, 0.0)

    def final_creep(self, age: Floats, size: Floats) -> Floats:
        """φ at the end of time, for a loading at this age."""
        if self.data.creep is None:
            return self._final_creep(age, size)
        return self.data.creep * self._final_creep(age, size) / self._final_creep(np.array(_REFERENCE_AGE), size)

    def shrinkage(self, age: Floats, cured: Floats, size: Floats) -> Floats:
        """Since casting; positive. The concrete dries from the age `cured`."""
        if self.data.shrinkage is None:
            return self._shrinkage(age, cured, size)
        final = self._shrinkage(np.array(_FOR_EVER), cured, size)
        return self.data.shrinkage * self._shrinkage(age, cured, size) / final

    @abstractmethod
    def _final_creep(self, age: Floats, size: Floats) -> Floats: ...

    @abstractmethod
    def _shrinkage(self, age: Floats, cured: Floats, size: Floats) -> Floats: ...

    @abstractmethod
    def creep_growth(self, duration: Floats, size: Floats) -> Floats:
        """The share of the final creep that has taken place."""

    @abstractmethod
    def relaxation(self, ratio: Floats, rho: Floats, duration: Floats, size: Floats) -> Floats:
        """The share of the initial stress that is lost, from its ratio to the strength and ρ1000 in per cent."""

    @abstractmethod
    def shortening_share(self, count: Floats) -> Floats:
        """Of the shortening that tendons cause when they are stressed in turn, the mean share that they feel."""


class Eurocode2(Law):
    """EN 1992-1-1: 3.1.4, 3.3.2, 5.10.5, 5.10.6, 5.10.9 and annex B, at 20 °C."""

    needs_strength = True
    relaxation_share = ageing_coefficient = 0.8
    spread = (0.0, 0.1)

    @property
    def _mean_strength(self) -> float:
        assert self.strength
        return self.strength + 8

    def _alpha(self, power: float) -> float:
        return float(min(35 / self._mean_strength, 1.0) ** power)

    def _final_creep(self, age: Floats, size: Floats) -> Floats:
        dryness = (1 - self.data.humidity / 100) / np.cbrt(size)
        of_humidity = (1 + dryness * self._alpha(0.7)) * self._alpha(0.2)
        adjusted = np.maximum(age * (9 / (2 + age**1.2) + 1) ** CEMENTS[self.data.cement][0], 0.5)
        return np.asarray(of_humidity * 16.8 / self._mean_strength**0.5 / (0.1 + adjusted**0.2))

    def creep_growth(self, duration: Floats, size: Floats) -> Floats:
        alpha = self._alpha(0.5)
        delay = np.minimum(1500 * (1 + (0.012 * self.data.humidity) ** 18) * size + 250 * alpha, 1500 * alpha)
        return np.asarray((duration / (delay + duration)) ** 0.3)

    def _shrinkage(self, age: Floats, cured: Floats, size: Floats) -> Floats:
        (_, first, second), mean = CEMENTS[self.data.cement], self._mean_strength
        basic = (
            0.85e-6 * (220 + 110 * first) * np.exp(-second * mean / 10) * 1.55 * (1 - (self.data.humidity / 100) ** 3)
        )
        dried = np.maximum(age - cured, 0.0)
        drying = basic * np.interp(size, *_KH) * dried / (dried + 0.04 * (1000 * size) ** 1.5)
        return np.asarray(drying - 2.5e-6 * (mean - 18) * np.expm1(-0.2 * np.sqrt(age)))

    def relaxation(self, ratio: Floats, rho: Floats, duration: Floats, size: Floats) -> Floats:
        factor, rate = _RELAXATION[self.data.relaxation_class]
        thousands = np.minimum(24 * duration, _LONGEST_RELAXATION) / 1000
        return np.asarray(1e-5 * factor * rho * np.exp(rate * ratio) * thousands ** (0.75 * (1 - ratio)))

    def shortening_share(self, count: Floats) -> Floats:
        return (count - 1) / (2 * count)


class Bpel(Law):
    """BPEL 91: 1.3, 3.3 and annex 1, with no relief from the bars (ks = 1). Its mean radius rm is in cm."""

    relaxation_share = 5 / 6
    spread = (0.22, -0.2)  # 1.02 σp0 − 0.8 Δσ is the mean, plus 0.02 σp0 + 0.2 Δσ

    def _final_creep(self, age: Floats, size: Floats) -> Floats:
        humidity = self.data.humidity
        drying = (120 - humidity) / 30 + 2 / 3 * (100 - humidity) / (20 + 50 * size)
        return np.asarray(0.4 + drying * 100 / (100 + age))

    def creep_growth(self, duration: Floats, size: Floats) -> Floats:
        root = np.sqrt(duration)
        return np.asarray(root / (root + 5 * np.sqrt(50 * size)))

    def _progress(self, time: Floats, size: Floats) -> Floats:
        return time / (time + 9 * 50 * size)

    def _shrinkage(self, age: Floats, cured: Floats, size: Floats) -> Floats:
        dryness = max(100 - self.data.humidity, 1e-9)  # never nil, so that a given final value keeps its pace
        return 1e-6 * dryness * (6 + 80 / (10 + 3 * 50 * size)) * self._progress(age, size)

    def relaxation(self, ratio: Floats, rho: Floats, duration: Floats, size: Floats) -> Floats:
        final = 0.06 * rho * np.maximum(ratio - _MU0[self.data.relaxation_class], 0.0)
        return np.asarray(final * self._progress(duration, size))

    def shortening_share(self, count: Floats) -> Floats:
        return np.full(count.shape, 0.5)


LAWS: dict[str, type[Law]] = {"EC": Eurocode2, "BPEL": Bpel}


def usual_law(code: str) -> str:
    """The one that goes with a loading code."""
    return "EC" if code == "EC" else "BPEL"


def law_of(data: Ageing, strength: float | None) -> Law:
    """The one that the data name."""
    return LAWS[data.law](data, strength)
