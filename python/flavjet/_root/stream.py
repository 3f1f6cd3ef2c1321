"""flavjet-root, which the command flavjet runs when it meets a ROOT file.

The stream is private to the two. It is made of lines of 64 bytes, padded with blanks. The first is the mark and the
version. A line "NAME TYPE BYTES" is followed by an array's bytes, "chunk" ends a set of arrays, and "end" ends all.

With FLAVJET_ROOT_WAITS in its environment it writes "wait" for "end". It then reads the name of another file from its
standard input, up to a null byte, and begins again. An option would make an older flavjet-root fail.
"""
import argparse
import itertools
import os
import signal
import sys
import warnings
from collections.abc import Iterator
from typing import BinaryIO

import numpy as np

from flavjet._root.files import open_tree
from flavjet._root.layout import text

FIRST_LINE = "\x89FJR 1"


def write_stream(path: str, out: BinaryIO, last_line: str = "end") -> None:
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
        write_line(last_line)
        out.flush()


def names_from(source: BinaryIO) -> Iterator[str]:
    while name := b"".join(iter(lambda: source.read(1) or b"\0", b"\0")):
        yield os.fsdecode(name)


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
        waits = "FLAVJET_ROOT_WAITS" in os.environ
        for name in itertools.chain([path], names_from(sys.stdin.buffer) if waits else []):
            write_stream(name, sys.stdout.buffer, "wait" if waits else "end")
    except (ImportError, OSError, ValueError) as error:
        sys.exit(f"flavjet-root: error: {error}")
