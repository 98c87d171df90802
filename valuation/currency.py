"""Rates in another currency, by the difference in expected inflation."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Conversion:
    inflation: float
    base_inflation: float

    @property
    def factor(self) -> float:
        return (1 + self.inflation) / (1 + self.base_inflation)

    def rate(self, rate: float) -> float:
        return (1 + rate) * self.factor - 1

    def premium(self, premium: float) -> float:
        """So that a converted rate plus converted premia is their converted sum."""
        return premium * self.factor
