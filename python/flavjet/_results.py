"""From the core's columns to Awkward Arrays."""
from typing import Any

import awkward as ak
import numpy as np


def content_of(column: Any) -> ak.contents.Content:
    """A column is a NumPy array, a dict of columns, or one of these:

    ("list", offsets, column), ("text", offsets, bytes), ("option", is_there, column).
    """
    if isinstance(column, np.ndarray):
        return ak.contents.NumpyArray(column)
    if isinstance(column, dict):
        return ak.contents.RecordArray(list(map(content_of, column.values())), list(column))
    kind, index, inner = column
    if kind == "option":
        return ak.contents.ByteMaskedArray(ak.index.Index8(index), content_of(inner), valid_when=True)
    if kind == "text":
        characters = ak.contents.NumpyArray(inner, parameters={"__array__": "char"})
        return ak.contents.ListOffsetArray(ak.index.Index64(index), characters, parameters={"__array__": "string"})
    return ak.contents.ListOffsetArray(ak.index.Index64(index), content_of(inner))
