"""Finds a file's layout, and reads it in chunks."""
import contextlib
import os
from collections.abc import Iterable, Iterator
from typing import Any

from flavjet._flat import Arrays
from flavjet._root import delphes, edm4hep, hepmc3, ntuple
from flavjet._root.layout import Chunk, Layout, Warnings

LAYOUTS: list[type[Layout]] = [edm4hep.Edm4hep, delphes.Delphes, hepmc3.HepMc3, ntuple.Ntuple]
CHUNK_BYTES = 8 << 20


class Tree:
    def __init__(self, tree: Any, layout: Layout) -> None:
        by_name: dict[str, Any] = {}
        for branch in tree.itervalues(recursive=True):
            by_name.setdefault(branch.name, branch)
        wanted = layout.branches(by_name)
        if missing := [name for name in wanted.values() if name not in by_name]:
            raise ValueError(f"its tree {tree.name!r} lacks {', '.join(missing)}, which the {layout.name} layout needs")
        self.layout = layout
        self.branches = {key: by_name[name] for key, name in wanted.items()}
        self.size: int = tree.num_entries
        layout.survey(self._raw, self.size)

    def chunks(self, entries: range) -> Iterator[tuple[Arrays, Warnings]]:
        """Chunks end with baskets of the largest branch, so that few baskets are unpacked twice."""
        sizes = {key: branch.member("fTotBytes") for key, branch in self.branches.items()}
        least = self.size * CHUNK_BYTES // max(sum(sizes.values()), 1)
        start = entries.start
        for edge in self.branches[max(sizes, key=sizes.__getitem__)].entry_offsets:
            if start + least < edge < entries.stop:
                yield self.read(start, int(edge))
                start = int(edge)
        if start < entries.stop:
            yield self.read(start, entries.stop)

    def read(self, start: int, stop: int) -> tuple[Arrays, Warnings]:
        chunk, warnings = self._raw(self.branches, start, stop), Warnings()
        with _failing_as(f"cannot read entries {start} to {stop - 1}"):
            return self.layout.convert(chunk, warnings), warnings

    def _raw(self, keys: Iterable[str], start: int, stop: int) -> Chunk:
        with _failing_as(f"cannot read entries {start} to {stop - 1}"):
            chunk = {key: self.branches[key].array(entry_start=start, entry_stop=stop, array_cache=None)
                     for key in keys}
            if short := [self.branches[key].name for key, array in chunk.items() if len(array) != stop - start]:
                raise ValueError(f"some are missing from {short[0]}")
            return chunk


def advice_for_text(path: str | os.PathLike[str]) -> str:
    return (f"The command reads HepMC, LHE and lists: run 'flavjet -o jets.jsonl {os.fspath(path)}', and load its jets "
            "with ak.from_json(pathlib.Path('jets.jsonl'), line_delimited=True).jets")


@contextlib.contextmanager
def open_tree(path: str | os.PathLike[str]) -> Iterator[Tree]:
    """Raises ValueError for a file that is damaged or of another layout, and OSError if it cannot be opened."""
    try:
        import uproot
    except ImportError as error:
        raise ImportError(f"ROOT files need the Python package uproot, which cannot be imported: {error}") from error
    # An open file, since uproot would give meanings to ':' and '*' in a name.
    with open(path, "rb") as raw:
        if raw.read(4) != b"root":
            raise ValueError(f"this is not a ROOT file. {advice_for_text(path)}")
        with _failing_as("the file is cut short or damaged"):
            header = uproot.ReadOnlyFile(raw, object_cache=None, array_cache=None, use_threads=False)
        if header.fEND > (size := os.fstat(raw.fileno()).st_size):
            raise ValueError(f"the file is cut short: it has {size} of its {header.fEND} bytes")
        with _failing_as("the file is damaged"):
            file = header.root_directory
            classes = file.classnames(cycle=False)
            trees = {name: file[name] for name in classes if classes[name] == "TTree"
                     and (name == "Events" or any(name in layout.trees for layout in LAYOUTS))}
        yield _known_tree(trees, classes)


def _known_tree(trees: dict[str, Any], classes: dict[str, str]) -> Tree:
    for layout in LAYOUTS:
        for name in layout.trees:
            if name in trees:
                return Tree(trees[name], layout())
    if "Events" in trees and "GenPart_pdgId" in trees["Events"]:
        raise ValueError("this is CMS's NanoAOD, whose GenPart lacks most hadrons, so jets made from it would be wrong")
    found = [name + " (an RNTuple, which is not read)" * ("RNTuple" in kind) for name, kind in classes.items()
             if kind == "TTree" or "Tuple" in kind or "tuple" in kind]
    known = "; ".join(f"{' or '.join(layout.trees)} for {layout.name}" for layout in LAYOUTS)
    raise ValueError(f"its layout is unknown. Its trees are: {', '.join(found) or 'none'}. flavjet reads {known}")


@contextlib.contextmanager
def _failing_as(what: str) -> Iterator[None]:
    """Damage shows as any kind of exception in uproot and its decompressors."""
    try:
        yield
    except Exception as error:
        raise ValueError(f"{what}: {' '.join(str(error).split()) or type(error).__name__}") from error
