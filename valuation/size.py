"""The size band of a company whose size depends on the band's own premium."""

from bisect import bisect_right
from collections.abc import Sequence


def band_of(size: float, lower_bounds: Sequence[float]) -> int:
    """Bounds rise. Anything below the lowest belongs to it."""
    return max(bisect_right(lower_bounds, size) - 1, 0)


def settled_band(sizes: Sequence[float | None], lower_bounds: Sequence[float]) -> int:
    """The largest band that the company reaches at that band's premium. `sizes` has its size at each, if it has one.

    Iterating could end in any of several bands, or flip between two for ever. This gives the largest of the several,
    and the smaller of the two.
    """
    reached = (band for band, size in enumerate(sizes) if size is not None and size >= lower_bounds[band])
    return max(reached, default=0)
