"""Jets with infrared and collinear safe flavour, from Awkward Arrays and ROOT files.

    particles = flavjet.read_root("events.root")
    jets = flavjet.jets(particles, algorithm="ifn", flavours="bc")
    jets[jets.b != 0].pt

The options, defaults and results are those of the command flavjet, bit for bit.
"""
from flavjet._core import __version__
from flavjet._find import jets, label
from flavjet._root.records import read_root

__all__ = ["__version__", "jets", "label", "read_root"]
