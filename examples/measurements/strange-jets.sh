#!/bin/sh
# All six flavours of two jets in e+e-, from the hadrons before any decay, since K0S and K0L have lost their strangeness.
# usage: strange-jets.sh [OPTION...] EVENTS
exec "${FLAVJET:-flavjet}" --ee --exclusive 2 -a ifn:base=kt --flavours all --level primary "$@"
