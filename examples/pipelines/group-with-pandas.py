#!/usr/bin/python3
"""The number and the mean pt of b jets, by algorithm.

usage: group-with-pandas.py FILE...
"""
import io
import os
import subprocess
import sys

import pandas

command = [os.environ.get("FLAVJET", "flavjet"), "-q", "-a", "ifn", "-a", "flavkt", *sys.argv[1:]]
jets = pandas.read_csv(io.BytesIO(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout))
print(jets[jets.b != 0].groupby("algorithm").pt.agg(["count", "mean"]).round(1))
