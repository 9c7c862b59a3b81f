"""The unit and the printed precision of a figure. Calculations are in metres and tonnes."""

import math
import re

from ccc69.base.records import dataclass

KN_PER_TONNE = 9.81
_TONNE = re.compile(r"(?<![A-Za-z])t(?![A-Za-z])")


@dataclass(frozen=True)
class Quantity:
    """A unit, and how many digits to print."""

    unit: str = ""
    decimals: int = 3
    significant: bool = False  # `decimals` then counts significant digits
    stress: bool = False  # beside kilonewtons it is printed in MPa, though it is saved in kN/m²

    def factor(self, force_unit: str) -> float:
        """What turns a figure in tonnes into `force_unit`."""
        if force_unit == "t" or not (tonne := _TONNE.search(self.unit)):
            return 1.0
        return 1 / KN_PER_TONNE if "/" in self.unit[: tonne.start()] else KN_PER_TONNE

    def unit_in(self, force_unit: str) -> str:
        return _TONNE.sub(force_unit, self.unit)

    def printed_in(self, force_unit: str) -> tuple[float, "Quantity"]:
        """As a page shows it: what multiplies a figure in tonnes, and the unit and digits of the product."""
        if self.stress and force_unit != "t":
            return KN_PER_TONNE / 1000, Quantity("MPa", self.decimals + 1)
        if force_unit == "t":
            return 1.0, self
        return self.factor(force_unit), Quantity(self.unit_in(force_unit), self.decimals, self.significant)

    def step(self, value: float) -> float:
        """One unit of the last digit printed."""
        if not self.significant:
            return 10.0**-self.decimals
        return 10.0 ** (math.floor(math.log10(max(abs(value), 1e-12))) + 1 - self.decimals)

    def texts(self, values: list[float]) -> list[str]:
        """As printed: never "-0.0", and blank for an absent figure."""
        pattern = f"%.{self.decimals - 1}e " if self.significant else f"%.{self.decimals}f "
        zero = pattern % 0.0
        return (pattern * len(values) % tuple(values)).replace("-" + zero, zero).replace("nan", "").split(" ")[:-1]


NUMBER = Quantity("", 3)
COUNT = Quantity("", 0)
LENGTH = Quantity("m", 3)
FORCE = Quantity("t", 1)
COUPLE = Quantity("t·m", 1)
STRESS = Quantity("t/m²", 1, stress=True)
