"""`solve` and `sweep`."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from chartgen.aids import catalogue
from chartgen.grid import store
from chartgen.grid import sweep as sweeping
from chartgen.grid.accuracy import measure, stated_errors
from chartgen.inputs.axes import read_grid
from chartgen.inputs.values import read_arguments

if TYPE_CHECKING:
    import xarray


def solve(aid: str, /, **inputs: object) -> dict[str, Any]:
    """The exact outputs of an aid, by name.

    Each input is a number in N, mm, MPa and days, a text with a unit such as ``"25 GPa"``, a
    choice, or an array of these. Arrays broadcast, and the outputs then have their common shape.

    Raises `InputError` for an input that is unknown, missing or out of range.
    """
    found = catalogue.find(aid)
    outputs = found.evaluate(read_arguments(found, inputs))
    return {
        name: np.array(value) if value.ndim else float(value) for name, value in outputs.items()
    }


def sweep(
    aid: str,
    axes: Mapping[str, object],
    fixed: Mapping[str, object] | None = None,
    *,
    outputs: Sequence[str] | None = None,
    jobs: int | None = None,
) -> xarray.Dataset:
    """An aid's outputs at every combination of the values in ``axes``.

    Each axis is a list of values, or a mapping of ``start``, ``stop`` and ``step``. ``jobs`` is the
    number of workers, by default one for each core; the result does not depend on it. Each output
    carries its measured ``interpolation_error``.

    Raises `InputError` for a bad input, or for a grid past the size limit.
    """
    grid = read_grid(catalogue.find(aid), axes, fixed or {}, outputs)
    arrays = sweeping.sweep(grid, jobs)
    return store.to_dataset(store.Header(aid, grid, stated_errors(measure(grid))), arrays)
