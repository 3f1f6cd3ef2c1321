"""From the caller's arrays to the core's."""
import os
import re
from typing import Any

import awkward as ak
import numpy as np

from flavjet._flat import Arrays, Numbers, flat, offsets_from, offsets_of, owners, reals
from flavjet._names import SPELLINGS, hidden_by_union, momentum_names
from flavjet._root import delphes
from flavjet._root.files import advice_for_text

EVENT_COLUMN = re.compile(r"(?i)entry|(event|evt)_?(id|index|no|num|number)?")


def as_awkward(given: Any, noun: str) -> ak.Array:
    first = given[0] if isinstance(given, (list, tuple)) and given else given
    if isinstance(first, os.PathLike) or (isinstance(first, str) and not first.lstrip().startswith(("[", "{"))):
        raise ValueError(f"the {noun}s must be an array, not a file's name. flavjet.read_root() reads a ROOT file. "
                         + advice_for_text(first))
    if isinstance(given, ak.Record):
        given = ak.Array({name: given[name] for name in given.fields},
                         with_name=given.layout.array.parameter("__record__"), behavior=given.behavior)
    elif hasattr(given, "iloc") and hasattr(given, "columns"):
        given = _columns_of_pandas(given)
    elif isinstance(given, dict):
        given = {name: np.array(values) if _are_numbers(values) else values for name, values in given.items()}
    try:
        return ak.Array(given)
    except (TypeError, ValueError) as error:
        raise ValueError(f"the {noun}s are not anything that ak.Array takes: {error}") from error


def _are_numbers(values: Any) -> bool:
    """NumPy takes such a list sooner than Awkward does, and without the deprecation warnings of Awkward 2.9."""
    return isinstance(values, list) and all(type(value) in (int, float) for value in values)


def _columns_of_pandas(table: Any) -> dict[str, Any]:
    """The outer level of an index with several, as ak.to_dataframe() makes, is the event."""
    columns = dict(table.items())
    if table.index.nlevels > 1 or EVENT_COLUMN.fullmatch(str(table.index.name)):
        columns.setdefault("event", table.index.get_level_values(0))
    arrays = {str(name): values.to_numpy() for name, values in columns.items()}
    return {name: values.tolist() if values.dtype == object else values for name, values in arrays.items()}


class Objects:
    """The particles or the jets of some events. Of one event, they are taken as a sample of one."""

    def __init__(self, given: Any, noun: str) -> None:
        self.events = as_awkward(given, noun)
        self.noun = noun
        self.warnings: list[str] = []
        if not self.events.fields and ak.count(self.events) == 0:
            self._give_fields_to_nothing()
        if hidden := hidden_by_union(self.events):
            raise ValueError(f"the {noun}s are a union in which only some have {', '.join(hidden)}, which would be "
                             "passed over; give each kind by itself")
        self.names = {key: name for key, names in SPELLINGS.items() for name in reversed(names)
                      if name in self.events.fields}
        self.momentum = self._momentum_fields()
        depth = self._field(self.momentum[0]).ndim
        if depth > 2:
            raise ValueError(f"the {noun}s must be one event or a list of events, but they have {depth} dimensions")
        self.is_one_event = depth == 1
        if self.is_one_event:
            self._refuse_flat_table()
            self.events = self.events[np.newaxis]
        first = self._field(self.momentum[0])
        self.offsets = offsets_of(first)
        self.absent_events = ak.to_numpy(ak.is_none(first)) if first.layout.is_option else None
        self.absent = np.ma.getmaskarray(flat(first))

    @property
    def is_nano_aod(self) -> bool:
        return not {"genPartIdxMother", "statusFlags"}.isdisjoint(self.events.fields)

    def momenta(self) -> Arrays:
        arrays = {"offsets": self.offsets, **{name: reals(self._values(name)) for name in self.momentum}}
        if self.absent_events is not None:
            arrays["absent_events"] = self.absent_events.astype(np.uint8)
        return arrays

    def particles(self) -> Arrays:
        if not self._has("pdg"):
            raise self._lacks("pdg, pdgId or PID")
        arrays = {**self.momenta(), "pdg": self._integers("pdg", self._values("pdg"), self.offsets)}
        absent = self.absent | (self._values("pile_up") != 0) if self._has("pile_up") else self.absent
        if absent.any():
            arrays["absent"] = absent.astype(np.uint8)
        if self._has("status"):
            arrays["status"] = self._integers("status", self._values("status"), self.offsets)
        elif self._has("mother") or self._has("mothers"):
            raise self._lacks("status, since they have mothers")
        if self._has("mothers"):
            lists = ak.flatten(self._lists("mothers", 3), axis=1)
            offsets = offsets_of(lists)
            mothers = self._integers("mothers", np.ma.filled(flat(lists), -1), offsets[self.offsets])
            arrays.update(mothers=mothers, mothers_begin=offsets[:-1], mothers_end=offsets[1:])
        elif self._has("mother"):
            arrays["mother"] = self._links("mother")
            if self.is_nano_aod:
                arrays["status"] = self._with_dead_ends_final(arrays["status"], arrays["mother"])
        elif self._has("M1") and self._has("status"):
            arrays.update(self._links_of_delphes(arrays, absent))
        return arrays

    def present_jets(self) -> Arrays:
        """Without those that are None."""
        arrays = self.momenta()
        arrays.update({name: arrays[name][~self.absent] for name in self.momentum})
        arrays["offsets"] = offsets_from(~self.absent)[self.offsets]
        return arrays

    def with_gaps(self, result: ak.Array) -> ak.Array:
        """Puts None back for the jets that present_jets() left out."""
        if not self.absent.any():
            return result
        counts, earlier = np.diff(self.offsets), offsets_from(~self.absent)
        places = earlier[:-1] - np.repeat(earlier[self.offsets[:-1]], counts)
        return result[ak.unflatten(ak.mask(places, ~self.absent), counts)]

    def _links(self, name: str) -> Numbers:
        return self._integers(name, np.ma.filled(flat(self._lists(name)), -1), self.offsets)

    def _links_of_delphes(self, arrays: Arrays, absent: Numbers) -> Arrays:
        if (arrays["status"][~absent & (arrays["pdg"] != 0)] == 1).all():
            self.warnings += [delphes.DECAYS_ARE_LOST] * bool((self._links("M1") > 0).any())
            return {}
        if not self._has("D1"):
            return {"mother": self._links("M1")}
        is_linked = ~absent & (arrays["pdg"] != 0)
        return delphes.vertices(self.offsets, arrays["pdg"],
                                *(np.where(is_linked, self._links(name), -1) for name in ("M1", "D1")))

    def _with_dead_ends_final(self, status: Numbers, mother: Numbers) -> Numbers:
        """NanoAOD keeps the heavy hadrons, and prunes what most of them decay to."""
        is_mother = np.isin(np.arange(len(mother)), (self.offsets[owners(self.offsets)] + mother)[mother >= 0])
        return np.where((status == 2) & ~is_mother, 1, status).astype(np.int32)

    def _give_fields_to_nothing(self) -> None:
        """Empty lists show no fields, and a list of None is one of events."""
        if self.events.ndim == 1 and len(self.events) > 0:
            self.events = ak.mask(ak.Array([[]] * len(self.events)), np.zeros(len(self.events), bool))
        nothing = ak.values_astype(self.events, np.float64, including_unknown=True)
        self.events = ak.zip(dict.fromkeys(("px", "py", "pz", "E", "pdg"), nothing))

    def _refuse_flat_table(self) -> None:
        for name in filter(EVENT_COLUMN.fullmatch, self.events.fields):
            if len(ak.run_lengths(ak.flatten(self.events[name], axis=None))) > 1:
                raise ValueError(f"the {self.noun}s are a flat table whose column {name} has several values, and would "
                                 f"be taken as one event; part the events, as with ak.unflatten(table, "
                                 f"ak.run_lengths(table.{name}))")

    def _momentum_fields(self) -> list[str]:
        across, along, time = momentum_names(self.events)
        if across is None or along is None:
            raise self._lacks("px, py and pz, or pt, eta and phi")
        if time is None:
            raise self._lacks("E, energy, mass or m")
        self.names.update({**across, **along, **time})
        return [*across, *along, *time]

    def _has(self, name: str) -> bool:
        return name in self.names

    def _field(self, name: str) -> ak.Array:
        return self.events[self.names[name]]

    def _lacks(self, what: str) -> ValueError:
        return ValueError(f"the {self.noun}s need {what}; their fields are: {', '.join(self.events.fields) or 'none'}")

    def _fault(self, wrong: Numbers, offsets: Numbers, cause: str) -> ValueError:
        return ValueError(f"event {np.searchsorted(offsets, np.argmax(wrong), side='right') - 1}: {cause}")

    def _lists(self, name: str, depth: int = 2) -> ak.Array:
        lists = self._field(name)
        if lists.ndim != depth:
            raise ValueError(f"{name} must be {'a list' if depth > 2 else 'one number'} for each {self.noun}")
        if (differs := np.diff(offsets_of(lists) - self.offsets) != 0).any():
            raise ValueError(f"event {np.argmax(differs)}: {name} and {self.momentum[0]} differ in length")
        return lists

    def _values(self, name: str) -> Numbers:
        values = flat(self._lists(name))
        if values.dtype.kind not in "fiu":
            raise ValueError(f"{name} must hold real numbers, not {values.dtype}")
        if not np.ma.isMaskedArray(values):
            return values
        if (lone := np.ma.getmaskarray(values) & ~self.absent).any():
            raise self._fault(lone, self.offsets, f"a {self.noun} has {self.momentum[0]}, but None for {name}")
        filled: Numbers = np.ma.filled(values, 0)
        return filled

    def _integers(self, name: str, values: Numbers, offsets: Numbers) -> Numbers:
        with np.errstate(invalid="ignore"):
            narrow = np.ascontiguousarray(values, np.int32)
        if values.dtype != np.int32 and (wrong := narrow != values).any():
            raise self._fault(wrong, offsets, f"{name} must be an integer of 32 bits, not {values[wrong][0]}")
        return narrow
