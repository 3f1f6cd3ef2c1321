#!/bin/sh
# The b quark's forward-backward asymmetry in e+e-: (F - B)/(F + B), where B and F are the two bins.
# A backward bbar counts as a forward b. Forward is along +z, so the electron beam must go that way.
# usage: b-asymmetry.sh [OPTION...] EVENTS
exec "${FLAVJET:-flavjet}" compare --ee --exclusive 2 -a ifn:base=kt --hist 'costheta(b1)*sign(b1): -1,0,1' "$@"
