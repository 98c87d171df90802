"""Conversions between Arrow columns and NumPy arrays. A null is a NaN on the NumPy side."""

from collections.abc import Mapping
from typing import TypeAlias

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Column: TypeAlias = pa.Array | pa.ChunkedArray


def whole(column: Column) -> pa.Array:
    return column.combine_chunks() if isinstance(column, pa.ChunkedArray) else column


def to_floats(column: Column) -> Floats:
    return whole(column).cast(pa.float64()).to_numpy(zero_copy_only=False)


def to_strings(column: Column) -> NDArray[np.str_]:
    """Through a dictionary, so that no Python object is made for each row."""
    encoded = whole(column).fill_null("").dictionary_encode()
    return np.array(encoded.dictionary.to_pylist(), dtype=str)[encoded.indices.to_numpy()]


def list_lengths(lists: Column) -> Integers:
    return pc.list_value_length(lists).fill_null(0).to_numpy().astype(np.int64)


def to_matrix(lists: Column) -> Floats:
    """One row for each list, padded with NaN to the longest."""
    lengths = list_lengths(lists)
    values, width = to_floats(whole(lists).flatten()), lengths.max(initial=1)
    if lengths.min() == width:
        return values.reshape(-1, width)
    matrix = np.full((len(lengths), width), np.nan)
    matrix[np.arange(width) < lengths[:, None]] = values
    return matrix


def to_matrices(lists_of_lists: Column) -> Floats:
    """Shape (row, inner list, element). Every row must hold the same number of inner lists."""
    counts = list_lengths(lists_of_lists)
    if counts.min() != counts.max() or counts.min() == 0:
        raise ValueError("Every row must have the same number of regressors, at least one.")
    return to_matrix(whole(lists_of_lists).flatten()).reshape(len(counts), counts[0], -1)


def in_columns(matrix: Floats, columns: Integers) -> Floats:
    """From each row, the values in that row of `columns`. Several times as fast as `take_along_axis`."""
    return matrix.take(columns + matrix.shape[1] * np.arange(len(matrix))[:, None])


def to_arrow(values: NDArray) -> pa.Array:
    """NaN and infinity become null. A matrix becomes one list for each row."""
    if values.ndim == 2:
        offsets = np.arange(len(values) + 1, dtype=np.int32) * values.shape[1]
        return pa.ListArray.from_arrays(offsets, to_arrow(values.ravel()))
    return pa.array(values, mask=~np.isfinite(values))


def to_struct(fields: Mapping[str, NDArray | Mapping[str, NDArray]]) -> pa.StructArray:
    arrays = [to_struct(values) if isinstance(values, Mapping) else to_arrow(values) for values in fields.values()]
    return pa.StructArray.from_arrays(arrays, list(fields))


def to_lists(arrays: list[pa.Array]) -> pa.ListArray:
    offsets = np.cumsum([0, *map(len, arrays)], dtype=np.int32)
    return pa.ListArray.from_arrays(offsets, pa.concat_arrays(arrays))
