#!/bin/sh
# Counts the jets with each label. Columns never move, so their numbers are safe to use: the 15th is the flavour.
# usage: count-with-awk.sh FILE...
set -eu
"${FLAVJET:-flavjet}" -q --no-header "$@" | awk -F, '{ n[$15]++ } END { for (label in n) print label, n[label] }' | sort
