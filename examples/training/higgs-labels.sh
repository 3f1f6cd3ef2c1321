#!/bin/sh
# Writes a training set of ZH events at an e+e- collider, and prints how often each label names the Higgs's decay.
# usage: higgs-labels.sh EVENTS.hepmc3.xz
set -eu
"${FLAVJET:-flavjet}" --ee --exclusive 2 --jets stable -a ifn:level=parton -a parton -a ghost \
  --fields +pdg,matched --particle-fields id,origin -o train.h5 "$1"
xz -dc "$1" | "${PYTHON:-/usr/bin/python3}" "$(dirname "$0")/higgs-labels.py" train.h5
