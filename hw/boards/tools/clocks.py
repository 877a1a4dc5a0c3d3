"""The clocks that an iCE40 can make from a board's source."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from math import ceil

DEFAULT_MHZ = 48
# A slower pixel clock is a whole fraction of a faster core, and a slower core only slows the link.
LOWEST_MHZ = 24

# The PLL's limits, in MHz. FILTER_RANGE is 1 more than the steps that the phase detector reaches.
DETECTOR_MHZ = (10, 133)
VCO_MHZ = (533, 1066)
FILTER_STEPS_MHZ = (17, 26, 44, 66, 101)


@dataclass(frozen=True)
class Clock:
    mhz: Fraction
    divr: int = 0
    divf: int = 0
    divq: int = 0
    filter_range: int = 0


@dataclass(frozen=True)
class Source:
    kind: str  # "pll-pad", "pll" or "oscillator"
    mhz: Fraction
    tolerance: float
    pll: tuple[int, int]

    @property
    def has_pll(self) -> bool:
        return self.kind != "oscillator"

    def settings(self) -> Iterator[Clock]:
        """Every legal setting, those with the fastest phase detector and so least jitter first."""
        if not self.has_pll:
            yield Clock(self.mhz)
            return
        for divr in range(16):
            detector = self.mhz / (divr + 1)
            filter_range = 1 + sum(detector >= step for step in FILTER_STEPS_MHZ)
            if not DETECTOR_MHZ[0] <= detector <= DETECTOR_MHZ[1]:
                continue
            for divf in range(ceil(VCO_MHZ[0] / detector) - 1, min(VCO_MHZ[1] // detector, 128)):
                for divq in range(1, 7):
                    yield Clock(detector * (divf + 1) / 2**divq, divr, divf, divq, filter_range)

    def clocks(self, lowest_mhz: float, highest_mhz: float) -> list[Clock]:
        """The default, which is the nearest to 48 MHz, and then the rest from the fastest down."""
        found: dict[Fraction, Clock] = {}
        for clock in self.settings():
            if lowest_mhz <= clock.mhz <= highest_mhz:
                found.setdefault(clock.mhz, clock)
        if not found:
            raise ValueError(f"the clock source makes nothing from {lowest_mhz} to {highest_mhz} MHz")
        default = found.pop(min(found, key=lambda mhz: abs(mhz - DEFAULT_MHZ)))
        return [default, *(found[mhz] for mhz in sorted(found, reverse=True))]
