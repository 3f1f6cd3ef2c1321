#!/bin/sh
# One event, typed by hand: a soft b falls into a hard bbar jet, and its partner stays outside.
set -eu
"${FLAVJET:-flavjet}" -q -O table -a antikt -a ifn <<EOF
pt   y  phi   pdg
100  0  0     bbar
1.2  0  0.3   b
1.0  0  0.75  bbar
EOF
