"""jets() and label()."""
import sys
import warnings
from collections.abc import Iterable, Mapping
from typing import Any, overload

import awkward as ak
import numpy as np

from flavjet import _core
from flavjet._inputs import Objects
from flavjet._results import content_of, vector_behaviour

Several = list[str] | tuple[str, ...]


@overload
def jets(particles: Any, algorithm: str | None = None, **options: Any) -> ak.Array: ...
@overload
def jets(particles: Any, algorithm: Several, **options: Any) -> dict[str, ak.Array]: ...


def jets(particles: Any, algorithm: str | Several | None = None, **options: Any) -> ak.Array | dict[str, ak.Array]:
    """Clusters events into jets, and gives each jet a flavour.

    particles: events x particles, or one event, as anything that ak.Array takes, or a pandas table of one event. Each
        particle has px, py and pz, or pt, eta and phi; E (or energy) or mass (or m); and pdg (or pdgId). Momenta are
        in GeV. The names of scikit-hep's vector and of Delphes serve too.
        With status, and mothers (lists of indices in the event) or mother (one index, or -1), they are a generator's
        whole record, and decayed B hadrons are restored as they are from HepMC.
    algorithm: as for the command's -a, such as "ifn" (the default), "cmp" or "ifn:base=kt". A list of them gives a
        dict of results by name.
    options: the command's long options, with _ for -, as in radius=0.8, ptmin=30, ee=True, exclusive=2, flavours="bc",
        level="parton", leptons="remove", select="z", softdrop="beta=1", fields="+eta,mg", threads=4 or skip_bad=True.
        vectors=True gives a Momentum4D array of scikit-hep's vector. That would read t as the energy, so the field is
        then named top.

    Returns events x jets, hardest first. The fields are those of `fields`, or else algorithm, jet, pt, rap, phi, mass,
    px, py, pz, E, n, flavour, and the net numbers of quarks d, u, s, c, b and t. An event is None if it was None, or
    if select or skip_bad rejects it.

    Raises ValueError for wrong options or particles. What is only doubtful goes through the module warnings.
    """
    return _find(Objects(particles, "particle"), None, algorithm, options)


@overload
def label(jets: Any, particles: Any, algorithm: str | None = None, **options: Any) -> ak.Array: ...
@overload
def label(jets: Any, particles: Any, algorithm: Several, **options: Any) -> dict[str, ak.Array]: ...


def label(jets: Any, particles: Any, algorithm: str | Several | None = None,
          **options: Any) -> ak.Array | dict[str, ak.Array]:
    """Puts an algorithm's flavours on jets that you have, such as reconstructed ones.

    The algorithm runs on the particles, down to jets of 5 GeV. Each of its jets gives its flavour to the nearest of
    yours within 0.75 R, so set radius to that of your jets. "cone" sends each b or c hadron to the nearest of yours
    instead. "ghost" cannot do this.

    jets: events x jets, or one event, with momenta in any form that particles may have.
    particles, algorithm, options: as for flavjet.jets(), less the options that choose jets or fields. vectors=True
        only names the field t top.

    Returns the fields flavour, label (5, 4 or 0), d, u, s, c, b, t, pdg and matched, in the shape of `jets`.
    """
    return _find(Objects(particles, "particle"), Objects(jets, "jet"), algorithm, options)


def _find(particles: Objects, given: Objects | None, algorithm: str | Several | None,
          options: dict[str, Any]) -> ak.Array | dict[str, ak.Array]:
    vectors = options.pop("vectors", None)
    if not isinstance(vectors, (bool, np.bool_, type(None))):
        raise ValueError("vectors must be True or False")
    if particles.is_nano_aod:
        _allow_nano_aod(particles, given is not None, algorithm or options.get("a"))
    arrays = particles.particles()
    if given is not None:
        if given.is_one_event != particles.is_one_event:
            raise ValueError("the jets and the particles must both be of one event, or both of a list of events")
        if len(given.offsets) != len(particles.offsets):
            raise ValueError(f"there are jets for {len(given.events)} events, and particles for "
                             f"{len(particles.events)}")
        if given.absent_events is not None:
            arrays["absent_events"] = (given.absent_events | arrays.get("absent_events", False)).astype(np.uint8)
    keywords = [(key, _as_texts(value)) for key, value in {"algorithm": algorithm, **options}.items()
                if value is not None]
    columns, is_kept, doubtful = _core.find(keywords, arrays, None if given is None else given.present_jets(),
                                            bool(vectors))
    has_t = any("t" in fields for _, _, fields in columns.values())
    if vectors is None and given is None and has_t and "vector" in sys.modules:
        doubtful.append("vector would read the jets' field t, the top flavour, as their energy; vectors=True gives "
                        "jets that it reads correctly, and vectors=False ends this warning")
    behaviour = vector_behaviour(doubtful) if vectors and given is None else None
    for text in particles.warnings + doubtful:
        warnings.warn(text, stacklevel=3)
    results = {}
    for name, column in columns.items():
        content = content_of(column if is_kept is None else ("option", is_kept, column), bool(vectors))
        result = ak.Array(content, behavior=behaviour)
        result = result if given is None else given.with_gaps(result)
        results[name] = result[0] if particles.is_one_event else result
    return results if len(results) > 1 or _is_list(algorithm) else results.popitem()[1]


def _allow_nano_aod(particles: Objects, labels_given_jets: bool, algorithm: Any) -> None:
    cause = "these particles are NanoAOD's GenPart, which lacks most hadrons"
    if not labels_given_jets or any(spec.split(":")[0] != "cone" for spec in _as_list(algorithm)):
        raise ValueError(f"{cause}, so jets made from them would be wrong; flavjet.label() with algorithm='cone' needs "
                         "only the b and c hadrons, which it has")
    particles.warnings.append(f"{cause}; cone needs only the b and c hadrons, so its labels hold if all those are kept")


def _is_list(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str)


def _as_texts(value: Any) -> bool | list[str]:
    if isinstance(value, (bool, np.bool_)):
        return bool(value)
    if isinstance(value, Mapping):
        return [":".join(f"{key}={item}" for key, item in value.items())]
    return _as_list(value)


def _as_list(value: Any) -> list[str]:
    return list(map(str, value)) if _is_list(value) else [str(value)]
