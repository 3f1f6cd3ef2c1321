"""Which of the caller's fields hold what."""
import re
from collections.abc import Iterator

import awkward as ak

SPELLINGS = {"pdg": ("pdg", "pdgId", "PID"), "status": ("status", "Status"), "mothers": ("mothers",),
             "mother": ("mother", "genPartIdxMother"), "M1": ("M1",), "D1": ("D1",), "pile_up": ("IsPU",)}
# A momentum is one choice from each of three lists, and the first that is there counts. The keys are the core's.
Choices = list[dict[str, str]]
# scikit-hep's vector leaves old fields beside those that a rotation or a boost makes. These are in its own order.
AS_IN_VECTOR: list[Choices] = [
    [*({"px": x, "py": y} for x in ("x", "px") for y in ("y", "py")), {"pt": "rho", "phi": "phi"},
     {"pt": "pt", "phi": "phi"}],
    [{"pz": "z"}, {"pz": "pz"}, {"theta": "theta"}, {"eta": "eta"}],
    [*({"E": name} for name in ("t", "E", "e", "energy")), *({"mass": name} for name in ("tau", "M", "m", "mass"))]]
# In other arrays x, y, z, t and tau may be a vertex and a lifetime, so they come last.
PLAIN: list[Choices] = [
    [{"px": "px", "py": "py"}, {"pt": "pt", "phi": "phi"}, {"px": "Px", "py": "Py"}, {"pt": "PT", "phi": "Phi"},
     *AS_IN_VECTOR[0]],
    [{"pz": "pz"}, {"eta": "eta"}, {"pz": "Pz"}, {"eta": "Eta"}, {"theta": "theta"}, {"pz": "z"}],
    [{"E": "E"}, {"E": "energy"}, {"mass": "mass"}, {"mass": "m"}, {"E": "e"}, {"mass": "M"}, {"mass": "Mass"},
     *AS_IN_VECTOR[2]]]
WHOLE_TRIPLES = [("px", "py", "pz"), ("pt", "phi", "eta")]


def momentum_names(events: ak.Array) -> list[dict[str, str] | None]:
    """The fields for the transverse, the longitudinal and the time component; None for what is lacking."""
    fields = set(events.fields)
    if "t" in fields and ("flavour" in fields or _is_count(events["t"])) and fields & {"E", "mass"}:
        fields.remove("t")  # The top flavour of flavjet's own jets.
    is_vector = _is_vector(events)
    found = [next((choice for choice in choices if fields.issuperset(choice.values())), None)
             for choices in (AS_IN_VECTOR if is_vector else PLAIN)]
    triple = next(filter(fields.issuperset, WHOLE_TRIPLES), None)
    if triple and not is_vector:
        found[:2] = {name: name for name in triple[:2]}, {triple[2]: triple[2]}
    return found


def hidden_by_union(events: ak.Array) -> list[str]:
    """Arrays that are joined show only the fields that they share. These are the others that would have counted."""
    counted = {name for names in SPELLINGS.values() for name in names} - set(SPELLINGS["pdg"])
    if _is_vector(events):
        counted |= {"x", "y", "z", "t", "rho", "tau"}
    return sorted({name for record in _records(events.layout.form) for name in record.fields
                   if name in counted and name not in events.fields})


def _records(form: ak.forms.Form) -> Iterator[ak.forms.RecordForm]:
    if form.is_record:
        yield form
    elif form.is_union or hasattr(form, "content"):
        for inner in form.contents if form.is_union else [form.content]:
            yield from _records(inner)


def _is_vector(events: ak.Array) -> bool:
    """By the name, since vector's methods need not be registered; or by those, for coffea's subclasses."""
    names = [record.parameter("__record__") or "" for record in _records(events.layout.form)]
    return hasattr(type(events), "azimuthal") or any(re.fullmatch(r"(Vector|Momentum)\dD", name) for name in names)


def _is_count(values: ak.Array) -> bool:
    return re.search(r"int\d+\]*$", str(values.type)) is not None
