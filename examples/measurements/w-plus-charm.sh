#!/bin/sh
# W+c: the pt of c jets, as opposite sign less same sign. A gluon that splits to c and cbar adds as much to each, and drops out.
# usage: w-plus-charm.sh [OPTION...] EVENTS
exec "${FLAVJET:-flavjet}" compare --select w --flavours bc -a ifn -a cmp \
  --hist 'pt(c) times -1*sign(c)*charge(l1): 6:30:330' "$@"
