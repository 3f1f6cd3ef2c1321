"""flavjet-root, which the command flavjet runs when it meets a ROOT file.

The stream is private to the two. It is made of lines of 64 bytes, padded with blanks. The first is the mark and the
version. A line "NAME TYPE BYTES" is followed by an array's bytes, "chunk" ends a set of arrays, and "end" ends all.
"""
import argparse
import signal
import sys
import warnings
from typing import BinaryIO

import numpy as np

from flavjet._root.files import open_tree
from flavjet._root.layout import text

FIRST_LINE = "\x89FJR 1"


def write_stream(path: str, out: BinaryIO) -> None:
    def write_line(words: str) -> None:
        out.write(f"{words:63}\n".encode("latin-1"))

    with open_tree(path) as tree:
        write_line(FIRST_LINE)
        for arrays, doubtful in tree.chunks(range(tree.size)):
            arrays["warning"] = text("\n".join(doubtful.of_particles + doubtful.of_weights))
            for name, values in arrays.items():
                write_line(f"{name} {values.dtype.kind}{values.itemsize} {values.nbytes}")
                out.write(np.ascontiguousarray(values, values.dtype.newbyteorder("=")).data)
            write_line("chunk")
            out.flush()
        write_line("end")
        out.flush()


def main() -> None:
    parser = argparse.ArgumentParser(prog="flavjet-root", description="Turns a ROOT file into a stream for flavjet. "
                                     "There is no need to run it yourself: 'flavjet FILE.root' does.")
    parser.add_argument("file")
    path = parser.parse_args().file
    if sys.stdout.isatty():
        parser.error(f"the output is not for a terminal; run 'flavjet {path}'")
    for number in (signal.SIGINT, signal.SIGPIPE):
        if number == signal.SIGPIPE or signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, signal.SIG_DFL)
    warnings.simplefilter("ignore")
    try:
        write_stream(path, sys.stdout.buffer)
    except (ImportError, OSError, ValueError) as error:
        sys.exit(f"flavjet-root: error: {error}")
