"""From the caller's arrays to the core's."""
from typing import Any

import awkward as ak
import numpy as np

from flavjet._flat import Arrays, Numbers, flat, offsets_from, offsets_of, reals

SPELLINGS = {"E": ("E", "energy"), "mass": ("mass", "m"), "pdg": ("pdg", "pdgId")}


class Objects:
    """The particles or the jets of some events. Of one event, they are taken as a sample of one."""

    def __init__(self, given: Any, noun: str) -> None:
        if isinstance(given, ak.Record):
            given = {name: given[name] for name in given.fields}
        try:
            self.events = ak.Array(given)
        except (TypeError, ValueError) as error:
            raise ValueError(f"the {noun}s are not anything that ak.Array takes: {error}") from error
        self.noun = noun
        if not self.events.fields and ak.count(self.events) == 0:
            self._give_fields_to_nothing()
        self.momentum = self._momentum_fields()
        depth = self._field(self.momentum[0]).ndim
        if depth > 2:
            raise ValueError(f"the {noun}s must be one event or a list of events, but they have {depth} dimensions")
        self.is_one_event = depth == 1
        if self.is_one_event:
            self.events = self.events[np.newaxis]
        first = self._field(self.momentum[0])
        self.offsets = offsets_of(first)
        self.absent_events = ak.to_numpy(ak.is_none(first)) if first.layout.is_option else None
        self.absent = np.ma.getmaskarray(flat(first))

    def momenta(self) -> Arrays:
        arrays = {"offsets": self.offsets, **{name: reals(self._values(name)) for name in self.momentum}}
        if self.absent_events is not None:
            arrays["absent_events"] = self.absent_events.astype(np.uint8)
        return arrays

    def particles(self) -> Arrays:
        if not self._has("pdg"):
            raise self._lacks("pdg or pdgId")
        arrays = {**self.momenta(), "pdg": self._integers("pdg", self._values("pdg"), self.offsets)}
        if self.absent.any():
            arrays["absent"] = self.absent.astype(np.uint8)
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
            arrays["mother"] = self._integers("mother", np.ma.filled(flat(self._lists("mother")), -1), self.offsets)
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

    def _give_fields_to_nothing(self) -> None:
        """Empty lists show no fields."""
        nothing = ak.values_astype(self.events, np.float64, including_unknown=True)
        self.events = ak.zip(dict.fromkeys(("px", "py", "pz", "E", "pdg"), nothing))

    def _momentum_fields(self) -> list[str]:
        for names in (["px", "py", "pz"], ["pt", "eta", "phi"]):
            if all(map(self._has, names)):
                if not self._has("E") and not self._has("mass"):
                    raise self._lacks("E, energy, mass or m")
                return [*names, "E" if self._has("E") else "mass"]
        raise self._lacks("px, py and pz, or pt, eta and phi")

    def _has(self, name: str) -> bool:
        return any(spelling in self.events.fields for spelling in SPELLINGS.get(name, (name,)))

    def _field(self, name: str) -> ak.Array:
        return self.events[next(one for one in SPELLINGS.get(name, (name,)) if one in self.events.fields)]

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
