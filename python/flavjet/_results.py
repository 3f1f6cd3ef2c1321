"""From the core's columns to Awkward Arrays."""
from typing import Any

import awkward as ak
import numpy as np


def content_of(column: Any, as_vectors: bool = False) -> ak.contents.Content:
    """A column is a NumPy array, a dict of columns, or one of these:

    ("list", offsets, column), ("text", offsets, bytes), ("option", is_there, column).
    """
    if isinstance(column, np.ndarray):
        return ak.contents.NumpyArray(column)
    if isinstance(column, dict):
        names = ["top" if as_vectors and name == "t" else name for name in column]
        kind = {"__record__": "Momentum4D"} if as_vectors and "px" in column else None
        return ak.contents.RecordArray([content_of(one, as_vectors) for one in column.values()], names, parameters=kind)
    form, index, inner = column
    if form == "option":
        return ak.contents.ByteMaskedArray(ak.index.Index8(index), content_of(inner, as_vectors), valid_when=True)
    if form == "text":
        characters = ak.contents.NumpyArray(inner, parameters={"__array__": "char"})
        return ak.contents.ListOffsetArray(ak.index.Index64(index), characters, parameters={"__array__": "string"})
    return ak.contents.ListOffsetArray(ak.index.Index64(index), content_of(inner, as_vectors))


def vector_behaviour(warnings: list[str]) -> dict[Any, Any] | None:
    """So that the jets have vector's methods whether or not vector.register_awkward() was called."""
    try:
        from vector.backends.awkward import behavior
    except ImportError:
        warnings.append("the package vector is not installed, so the jets have its name Momentum4D but not its methods")
        return None
    is_registered = ("*", "Momentum4D") in ak.behavior
    return None if is_registered else dict(behavior)
